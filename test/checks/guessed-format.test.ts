import { project, quietFor, rendering, warnsOf } from "./harness.js";

const value = (name, more = "") =>
  project({ "base.edn": "{:m {:a 1}}" }, "build", `{:value [:m] :dest "{{:env}}/${name}" ${more}}`);

warnsOf("guessed-format", [
  ["a name that says nothing", () => value("a.cfg"), "porter.edn", ":format :edn"],
  ["a name that suggests a format", () => value("a.tfvars"), ":format :hcl"],
  ["render", () => rendering("{:m {:a 1}}", undefined, "--value m --dest a.json"), "--format json"],
  ["text, which gets quotes", () => rendering('{:m "a"}', undefined, "--value m --dest VERSION"), "--format text"],
]);

quietFor([
  ["an EDN file", () => value("a.edn")],
  ["a JSON file", () => value("a.json")],
  ["a format that is named", () => value("a.cfg", ":format :edn")],
  ["a number", () => rendering("{:m 1}", undefined, "--value m --dest PORT")],
  ["no destination", () => rendering("{:m {:a 1}}", undefined, "--value m")],
]);
