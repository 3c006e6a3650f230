// A file in each format. Each has the credential PASSWORD.
export const PASSWORD = "Zq7vKx2w";

export const SAMPLES = {
  "app.yaml": `# The shop
apiVersion: apps/v1
kind: Deployment
metadata:
  name: shop-web
  namespace: shop-a
spec:
  replicas: 3  # pods
  hosts: [a.shop-a.test, "b.test"]
  base: &base {cpu: 100m, on: yes}
  other: *base
  containers:
  - name: web
    image: 'shop/web:1.10'
    args:
    - --level=info
    env:
    - name: DB_PASSWORD
      value: "${PASSWORD}"
    note: a long text
      that goes on
---
kind: ConfigMap
data:
  app.json: |
    {"port": 80, "name": "x"}
  run.sh: >-
    echo one

    echo two
`,
  "compose.yaml": `services:
  web:
    image: shop:\${TAG:-1}
    command: ["serve", "--port", "80"]
    environment:
      - COST=$$5
      - "API_TOKEN=${PASSWORD}"
    ports:
      - 80:80
`,
  "app.json": `{
  "name": "shop \\"one\\"",
  "db": {"password": "${PASSWORD}", "port": 5432, "ratio": 1.50},
  "hosts": ["a", "b"],
  "users": [
    {
      "name": "ann",
      "admin": true
    }
  ],
  "none": null
}
`,
  "app.toml": `title = "shop" # name
[db]
password = '${PASSWORD}'
ports = [1, 2]
when = 2020-01-02
text = """
one
two"""
[[users]]
name = "ann"
limits = { cpu = 2 }
`,
  ".env": `# settings\nexport NAME=shop\nPORT=80 # web\nDB_PASSWORD='${PASSWORD}'\nTEXT="a b\nc"\nURL=http://$HOST/x\nEMPTY=\n`,
  "app.properties": `! note\ndb.host = a\\:b\ndb.password=${PASSWORD}\nlist: one,\\\n  two\nname caf\\u00e9\ndb=x\n`,
  "app.ini": `top = 1\n[db]\nhost = a ; near\npassword: ${PASSWORD}\nquoted = "x y"\n  more\n[web "one"]\nskip-it\n`,
  "app.xml": `<?xml version="1.0"?>
<config>
  <!-- note -->
  <add key="Mode" value="a &amp; b"/>
  <db port='5'><password>${PASSWORD}</password></db>
  <text><![CDATA[x < y]]></text>
</config>
`,
  "nginx.conf": `server {
  listen 80 default_server; # web
  server_name a.test b.test;
  location ~ \\.php$ { proxy_pass http://$host:9000; }
  proxy_set_header X-Api-Key "${PASSWORD}";
}
`,
  "app.service": `[Service]\nEnvironment="A=b c" DB_PASSWORD=${PASSWORD}\nExecStart=/bin/app --port 80 %i \\\n  $MORE\nCPUQuota=50%\n`,
  "main.tfvars": `region = "eu-\${x}"\ndb_password = "${PASSWORD}"\nzones = ["a", "b"]\ntags = {\n  team = var.team\n}\nblock "one" {\n  n = 2\n}\n`,
  "run.sh": `#!/bin/sh\nexport TOKEN="${PASSWORD}"\nN=3\necho 'a b' "$N" | tee log\ncat <<EOF\nx y\nEOF\n`,
  "app.edn": `{:db {:password "${PASSWORD}" :port 1}\n :mode :fast ; note\n :hosts ["a" "b"]}\n`,
  "index.html": `<html>\n<a href="/a?b=1">A &amp; B</a>\n<!-- password=${PASSWORD} -->\n</html>\n`,
  "redis.conf": `# cache\nmaxmemory 64mb\nsave 900 1\nrequirepass ${PASSWORD}\n`,
};
