name: {{app.name}}
environment: {{env}}
replicas: {{app.replicas}}
database: {{db.url}}
hosts:
{{#app.hosts}}
  - {{.}}
{{/app.hosts}}
{{#app.debug}}
log-level: debug
{{/app.debug}}
