// Tags, formats and functions.
import { forEachService, keysLayer, lines, rendering, servicesLayer } from "./inputs.mjs";

const service = (index) =>
  `{:name "App ${index}" :port ${8000 + (index % 1000)} :public ${index % 2 === 0} :url "http://app${index}/?q=50%"}`;

function looping(count, text, { heading = "", ...options } = {}) {
  return rendering({ "a.edn": servicesLayer(count, service) }, heading + forEachService(text), options);
}

/** One tag for each key, which is spelled with `prefix`. */
function tags(count, prefix, status) {
  const template = lines(count, (index) => `name${index} = {{:${prefix}${index}}}`);
  return rendering({ "a.edn": keysLayer(count) }, template, { format: "text", status });
}

/** For each format, a heading and the text of one service. */
const FORMATS = {
  compose: ["services:\n", "  {{@key}}:\n    environment:\n      URL: {{url}}\n      NAME: {{name}}"],
  "env-file": ["", "URL_{{@index}}={{url}}\nNAME_{{@index}}={{name}}"],
  systemd: ["[Service]\n", "Environment=URL_{{@index}}={{url}}\nExecStartPre=/bin/app {{name}} {{port}}"],
  nginx: ["", "server {\n  listen {{port}};\n  add_header X-App {{name}};\n  return 302 {{url}};\n}"],
  ini: ["", "[{{@key}}]\nname = {{name}}\nport = {{port}}"],
  hcl: ["", '{{@key}} = {\n  name = {{name}}\n  url = "{{url}}"\n  port = {{port}}\n}'],
  xml: ["", '<app name="{{name}}" port="{{port}}">{{url}}</app>'],
};

const inFormat = ([format, [heading, text]]) => [format, [1000, (count) => looping(count, text, { format, heading })]];

/** No format is named, so porter tries each value in the one that the destination's name suggests. */
function unnamedFormat(count) {
  const { files } = looping(count, "server {\n  listen {{port}};\n  server_name {{@key}};\n}");
  return { args: ["--ctx-paths", "a.edn", "--src", "template", "--dest", "out/nginx.conf"], files };
}

function innerFiles(count) {
  const files = { "app.json": '{"name": {{name}}, "port": {{port}}}\n' };
  return looping(count, '{{@key}}.json: |\n  {{(porter/render "app.json")}}', { files });
}

const CALLS = [
  "(porter/default [:absent] [:port])",
  '(porter/required [:name] "no name")',
  "(porter/merge {:a {:b 1} } {:a {:c [:port]} })",
  '(porter/from-json (str "[" [:port] "]"))',
  '(porter/from-yaml (str "port: " [:port]))',
  "(porter/from-base64 (porter/base64 [:name]))",
  "(porter/url-encode [:url])",
  "(porter/dns-name [:name])",
  '(porter/semver? (str "1.29." [:port]) ">=1.25.0-0")',
  '(porter/cidr-host (porter/cidr-subnet "10.0.0.0/8" 16 [:port]) 5)',
];

const CONDITION = "{{#if public}}\n{{@key}}: {{url}}\n{{else}}\n{{@key}}: {{port}}\n{{/if}}";

export const TEMPLATE_FEATURES = {
  tags: [10_000, (count) => tags(count, "key", 0)],
  errors: [1000, (count) => tags(count, "kye", 1)],
  if: [1000, (count) => looping(count, CONDITION)],
  ...Object.fromEntries(Object.entries(FORMATS).map(inFormat)),
  "unnamed-format": [1000, unnamedFormat],
  render: [200, innerFiles],
  functions: [200, (count) => looping(count, CALLS.map((call) => `- {{${call}}}`).join("\n"))],
};
