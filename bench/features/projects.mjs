// What works on many files: the manifest, and import.
import { ENVIRONMENTS } from "../job.mjs";
import { lines, servicesLayer, times } from "./inputs.mjs";

const SETTINGS_PER_FILE = 94;

/** `count` files, and their manifest. A lower `:wanted` leaves some of them stale. */
function recorded(count, args, before) {
  const files = {
    "porter.edn": `{:envs [:live] :ctx-paths ["base.edn"] :manifest "out/.porter-manifest.edn"
      :outputs [{:src "template" :each [:services] :when (< [:port] [:wanted]) :dest "out/{{@key}}.yaml"}]}`,
    "base.edn": servicesLayer(count, (index) => `{:port ${index}}`, `:wanted ${count}`),
    template: "name: {{@key}}\nport: {{port}}\n",
  };
  return { args, before, files };
}

/** A hundred lines, of which one in ten differs between environments. */
function configMap(env, number) {
  const setting = (index) => `  setting${index}: ${index % 10 === 0 ? env.replicas * index + number : `same-${index}`}`;
  const heading = `apiVersion: v1\nkind: ConfigMap\nmetadata:\n  name: app${number}\n  namespace: shop-${env.name}\ndata:\n`;
  return heading + lines(SETTINGS_PER_FILE, setting);
}

/** `count` files in each environment. */
function importing(count) {
  const copies = (env) => times(count, (number) => [`${env.name}/app${number}.yaml`, configMap(env, number)]);
  const args = ["import", ...ENVIRONMENTS.map(({ name }) => `${name}=${name}`), "--into", "out/project"];
  return { args, files: Object.fromEntries(ENVIRONMENTS.flatMap(copies)) };
}

function buildingImported(count) {
  const { args, files } = importing(count);
  return { before: args, args: ["build", "--config", "out/project/porter.edn"], files };
}

export const PROJECT_FEATURES = {
  "manifest-fresh": [200, (count) => recorded(count, ["build"])],
  "manifest-unchanged": [200, (count) => recorded(count, ["build"], ["build"])],
  "manifest-stale": [200, (count) => recorded(count, ["build", "--set", `wanted=${count / 2}`], ["build"])],
  import: [200, importing, 1],
  "import-build": [200, buildingImported, 1],
};
