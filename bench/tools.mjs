// The job as each tool's input files, with the command that runs it. Each writes into out/.
import { BUILDS } from "./builds.mjs";
import { deployment, FIELDS } from "./job.mjs";

const each = (items, line) => items.map(line).join("\n");
const filesFor = (environments, extension, text) =>
  Object.fromEntries(environments.map((env) => [`${env.name}.${extension}`, text(env)]));

/** The floor for any Node program: it is handed the resolved values, and has no template to parse. */
function bareNode({ services, busy, split, environments }) {
  const isBusy = new Set(busy);
  const resolved = (env) =>
    services.map((service) => ({
      ...service,
      replicas: env.replicas,
      cpu: isBusy.has(service) ? "900m" : "100m",
      image: `images.example.com/${service.name}:v7`,
      queue: `amqp://mq-${env.name}:5672/${service.name}`,
    }));
  const write = split
    ? "for (const service of services) writeFileSync(`out/${env}-${service.name}.yaml`, text(service));"
    : 'writeFileSync("out/all.yaml", services.map(text).join(""));';
  const script = `const { readFileSync, writeFileSync } = require("node:fs");
    const text = (service) => \`${deployment((field) => `\${service.${field}}`)}\`;
    for (const [env, services] of JSON.parse(readFileSync("values.json", "utf8"))) ${write}`;
  const values = JSON.stringify(environments.map((env) => [env.name, resolved(env)]));
  return { command: ["node", "write.cjs"], files: { "write.cjs": script, "values.json": values } };
}

function porter({ services, busy, split, environments }, path, format) {
  const service = ({ name, port }) => `:${name} {:name "${name}" :port ${port}
    :replicas [:defaults :replicas] :cpu [:defaults :cpu]
    :image (fleet/image [:registry] "${name}" [:release]) :queue (fleet/queue [:mq :host] [:mq :port] "${name}")}`;
  const overlay = (env) => `{:defaults {:replicas ${env.replicas}} :mq {:host "mq-${env.name}"}
    :services {${each(busy, ({ name }) => `:${name} {:cpu "900m"}`)}}}`;
  const text = deployment((field) => `{{${field}}}`);
  const output = split ? ':each [:services] :dest "out/{{env}}-{{@key}}.yaml"' : ':dest "out/all.yaml"';
  const files = {
    "porter.edn": `{:envs [${environments.map(({ name }) => `:${name}`).join(" ")}]
      :ctx-paths ["base.edn" "{{env}}.edn"] :classpaths ["."] :namespaces [fleet]
      :outputs [{:src "template" :format :${format} ${output}}]}`,
    "base.edn": `{:registry "images.example.com" :release "v7" :mq {:host "localhost" :port 5672}
      :defaults {:replicas 0 :cpu "100m"} :services {${each(services, service)}}}`,
    ...filesFor(environments, "edn", overlay),
    "fleet.clj": `(ns fleet)
      (defn image [registry app release] (str registry "/" app ":" release))
      (defn queue [host port app] (format "amqp://%s:%d/%s" host port app))`,
    template: split ? text : `{{#services.*}}\n${text}{{/services.*}}\n`,
  };
  return { command: [path, "build"], files };
}

/** The text of a service as an expression that joins string literals and `s.field`. */
function concatenation(toText) {
  const parts = deployment((field) => `\0${field}\0`).split("\0");
  return parts.map((part) => (FIELDS.includes(part) ? toText(`s.${part}`) : JSON.stringify(part))).join(" + ");
}

function jsonnet({ services, busy, split, environments }) {
  const service = ({ name, port }) => `${name}: { name: '${name}', port: ${port},
    replicas: $.defaults.replicas, cpu: $.defaults.cpu,
    image: image($.registry, '${name}', $.release), queue: queue($.mq.host, $.mq.port, '${name}') },`;
  const overlay = (env) => `(import 'base.libsonnet') + { defaults+: { replicas: ${env.replicas} },
    mq+: { host: 'mq-${env.name}' }, services+: { ${each(busy, ({ name }) => `${name}+: { cpu: '900m' },`)} } }`;
  const servicesOf = (env) => `std.objectValues((import '${env.name}.libsonnet').services)`;
  const outputs = split
    ? environments
        .map((env) => `{ ['${env.name}-' + s.name + '.yaml']: text(s) for s in ${servicesOf(env)} }`)
        .join(" + ")
    : `{ 'all.yaml': std.join('', std.map(text, ${servicesOf(environments[0])})) }`;
  const files = {
    "base.libsonnet": `local image(registry, app, release) = registry + '/' + app + ':' + release;
      local queue(host, port, app) = 'amqp://' + host + ':' + port + '/' + app;
      { registry: 'images.example.com', release: 'v7', mq: { host: 'localhost', port: 5672 },
        defaults: { replicas: 0, cpu: '100m' }, services: { ${each(services, service)} } }`,
    ...filesFor(environments, "libsonnet", overlay),
    "main.jsonnet": `local text(s) = ${concatenation((field) => field)};\n${outputs}`,
  };
  return { command: [process.env.JSONNET ?? "jsonnet", "--string", "--multi", "out", "main.jsonnet"], files };
}

function pkl({ services, busy, split, environments }) {
  const service = ({ name, port }) => `["${name}"] { name = "${name}"; port = ${port}
    replicas = defaults.replicas; cpu = defaults.cpu
    image = imageFor(registry, "${name}", release); queue = queueFor(mq.host, mq.port, "${name}") }`;
  const overlay = (env) => `amends "base.pkl"
    defaults { replicas = ${env.replicas} }
    mq { host = "mq-${env.name}" }
    services {\n${each(busy, ({ name }) => `["${name}"] { cpu = "900m" }`)}\n}`;
  const outputsOf = ({ name }) =>
    split
      ? `for (s in ${name}.services) { ["${name}-\\(s.name).yaml"] { text = render(s) } }`
      : `["all.yaml"] { text = ${name}.services.toMap().values.map((s) -> render(s)).join("") }`;
  const text = JSON.stringify(deployment((field) => `<${field}>`)).replace(/<(\w+)>/g, "\\(s.$1)");
  const files = {
    "base.pkl": `function imageFor(host, app, tag) = "\\(host)/\\(app):\\(tag)"
      function queueFor(host, port, app) = "amqp://\\(host):\\(port)/\\(app)"
      registry = "images.example.com"
      release = "v7"
      mq { host = "localhost"; port = 5672 }
      defaults { replicas = 0; cpu = "100m" }
      services = new Mapping {\n${each(services, service)}\n}`,
    ...filesFor(environments, "pkl", overlay),
    "main.pkl": `${each(environments, ({ name }) => `import "${name}.pkl"`)}
      local function render(s) = ${text}
      output { files {\n${each(environments, outputsOf)}\n} }`,
  };
  return { command: [process.env.PKL ?? "pkl", "eval", "--multiple-file-output-path", "out", "main.pkl"], files };
}

/** The first is the one that the others are compared with. */
export const TOOLS = {
  "bare Node": bareNode,
  ...Object.fromEntries(BUILDS.map(([name, path]) => [`${name}, YAML checked`, (job) => porter(job, path, "yaml")])),
  Jsonnet: jsonnet,
  Pkl: pkl,
  ...Object.fromEntries(BUILDS.map(([name, path]) => [name, (job) => porter(job, path, "text")])),
};
