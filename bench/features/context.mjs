// Layers, and how they merge.
import { forEachService, keysLayer, lines, rendering, servicesLayer, times } from "./inputs.mjs";

const KEYS_PER_LAYER = 20;
const EACH_ENTRY = "{{#all.*}}\n{{@key}}: {{.}}\n{{/all.*}}\n";

/** `count` times twenty keys of one map, spread over `layerCount` layers. */
function spread(count, layerCount) {
  const keyCount = (count * KEYS_PER_LAYER) / layerCount;
  const layer = (number) => `{:all {${lines(keyCount, (index) => `:key${number * keyCount + index} ${index}`)}}}`;
  return rendering(Object.fromEntries(times(layerCount, (number) => [`${number}.edn`, layer(number)])), EACH_ENTRY);
}

function mergeBy(count) {
  const items = (value) => `[${lines(count, (index) => `{:name "VAR${index}" :value "${value}${index}"}`)}]`;
  const layers = { "a.edn": `{:vars ${items("low")}}`, "b.edn": `{:vars ^{:merge-by :name} ${items("high")}}` };
  return rendering(layers, "{{#vars}}\n{{name}}: {{value}}\n{{/vars}}\n");
}

function sharedDefaults(count) {
  const service = (index) => `^{:extends [:defaults]} {:port ${index}}`;
  const layers = {
    "a.edn": servicesLayer(count, service, ":defaults {:cpu 1 :replicas 2}"),
    "b.edn": "{:defaults {:cpu 4}}",
  };
  return rendering(layers, forEachService("{{@key}}: [{{port}}, {{cpu}}, {{replicas}}]"));
}

function valueBelow(count) {
  const layers = {
    "a.edn": servicesLayer(count, (index) => `{:replicas ${index}}`),
    "b.edn": servicesLayer(count, () => "{:replicas (* 2 super)}"),
  };
  return rendering(layers, forEachService("{{@key}}: {{replicas}}"));
}

/** Each key gives a text-as-boolean warning. */
function warnings(count) {
  const layers = { "a.edn": keysLayer(count, () => "true"), "b.edn": keysLayer(count, () => '"false"') };
  return rendering(
    layers,
    lines(count, (index) => `name${index}: {{key${index}}}`),
  );
}

function helmLayers(count) {
  const layers = {
    "a.yaml": `all:\n${lines(count, (index) => `  key${index}: on\n  old${index}: 1`)}`,
    "b.yaml": `all:\n${lines(count, (index) => `  old${index}: null`)}`,
  };
  const { args, files } = rendering(layers, EACH_ENTRY);
  return { args: args.map((arg) => (arg in layers ? `helm:${arg}` : arg)), files };
}

/** The diff of a file in which every second line holds a secret. */
function maskedDiff(count) {
  const template = lines(count, (index) => `user${index}: admin\npassword${index}: {{key${index}}}`);
  const project = '{:envs [:live] :secrets ["secrets.edn"] :outputs [{:src "template" :dest "old.yaml"}]}';
  const files = {
    "porter.edn": project,
    "secrets.edn": keysLayer(count, (index) => `"hunter-${index}-2"`),
    "old.yaml": lines(count, (index) => `user${index}: admin\npassword${index}: old-${index}`),
    template,
  };
  return { args: ["build", "--diff"], files, status: 1 };
}

/** Each secret is misused in a call, whose message must hide it. */
function maskedErrors(count) {
  const template = lines(count, (index) => `name${index}: {{(inc [:key${index}])}}`);
  const files = { "secrets.edn": keysLayer(count, (index) => `"hunter-${index}-2"`) };
  return rendering({ "a.edn": "{}" }, template, { flags: ["--secrets", "secrets.edn"], files, status: 1 });
}

function commandLayers(count) {
  const layer = (number) =>
    JSON.stringify({ all: Object.fromEntries(times(100, (key) => [`k${number}-${key}`, key])) });
  const files = {
    "porter.edn": `{:envs [:live] :ctx-paths [${lines(count, (number) => `{:command ["cat" "${number}.json"]}`)}]
      :outputs [{:src "template" :dest "out/file.yaml"}]}`,
    template: EACH_ENTRY,
    ...Object.fromEntries(times(count, (number) => [`${number}.json`, layer(number)])),
  };
  return { args: ["build", "--allow-run", "cat"], files };
}

export const CONTEXT_FEATURES = {
  layers: [200, (count) => spread(count, count)],
  "layers-as-one": [200, (count) => spread(count, 1)],
  "merge-by": [1000, mergeBy],
  extends: [1000, sharedDefaults],
  super: [1000, valueBelow],
  warnings: [500, warnings],
  "helm-layers": [1000, helmLayers],
  "masked-diff": [500, maskedDiff],
  "masked-errors": [500, maskedErrors],
  "command-layers": [5, commandLayers],
};
