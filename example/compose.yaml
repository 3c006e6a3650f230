# Made by porter for {{:env}}. Change the template, not this file.
name: {{[:app :name]}}-{{:env}}
services:
  {{#[:web :upstreams]}}
  app-{{@index}}:
    image: {{[:app :image]}}
    ports:
      - "127.0.0.1:{{.}}:{{[:app :port]}}"
    environment:
      VERSION: {{[:app :version]}}
    volumes:
      - ./system.edn:/etc/{{[:app :name]}}/system.edn:ro
  {{/[:web :upstreams]}}
  {{#[:db :in-compose?]}}
  db:
    image: postgres:16
    environment:
      POSTGRES_DB: {{[:db :name]}}
      POSTGRES_USER: {{[:db :user]}}
      POSTGRES_PASSWORD: {{[:db :password]}}
  {{/[:db :in-compose?]}}
