import { porter, quietFor, warnsOf } from "./harness.js";

const config = (envs, path) =>
  `{:envs [:${envs}] :ctx-paths [{:path "${path}" :optional true}] :outputs [{:src "t" :dest "out/{{:env}}"}]}`;

function beside(env, name, pattern = "ctx/%.edn") {
  const files = {
    "porter.edn": config(env, pattern.replace("%", "{{:env}}")),
    [pattern.replace("%", name)]: "",
    t: "",
  };
  return porter(files, "build");
}

warnsOf("unread-layer", [
  ["prod for production", () => beside("production", "prod"), "rename ctx/prod.edn to ctx/production.edn"],
  ["production for prod", () => beside("prod", "production"), "rename ctx/production.edn to ctx/prod.edn"],
  ["prd for prod", () => beside("prod", "prd"), "rename ctx/prd.edn to ctx/prod.edn"],
  ["stage for staging", () => beside("staging", "stage"), "rename ctx/stage.edn to ctx/staging.edn"],
  ["Staging for staging", () => beside("staging", "Staging"), "rename ctx/Staging.edn to ctx/staging.edn"],
  [
    "prodution for production",
    () => beside("production", "prodution"),
    "rename ctx/prodution.edn to ctx/production.edn",
  ],
  ["a folder", () => beside("production", "prod", "envs/%/values.yaml"), "envs/prod/values.yaml"],
  [
    "the other extension of YAML",
    () => porter({ "porter.edn": config("prod", "{{:env}}.yaml"), "prod.yml": "", t: "" }, "build"),
    "prod.yml",
  ],
]);

quietFor([
  ["notes beside prod", () => beside("prod", "notes")],
  ["preprod beside prod", () => beside("prod", "preprod")],
  ["prod-eu beside prod", () => beside("prod", "prod-eu")],
  ["prod-au beside prod-eu", () => beside("prod-eu", "prod-au")],
  ["dev2 beside dev", () => beside("dev", "dev2")],
  [
    "another environment's layer",
    () => porter({ "porter.edn": config("dev :devel", "{{:env}}.edn"), "devel.edn": "", t: "" }, "build"),
  ],
]);
