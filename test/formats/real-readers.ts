// The real programs that read YAML and dotenv files. Each is skipped where it is not installed.
import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

/** What `line` prints, as JSON, in a folder that holds `files`. */
function jsonFrom(files, line) {
  const { status, stdout, stderr } = scratch(files).run(line);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Compose prints what it read as a Compose file again, with every $ doubled. */
export function composeEnvironments(files) {
  const line = "env -u UNSET SET=set docker-compose -p test config --format json | sed 's/\\$\\$/$/g'";
  const { services } = jsonFrom(files, line);
  return Object.fromEntries(Object.entries(services).map(([name, service]) => [name, service.environment]));
}

export function composeEnvFile(text) {
  return composeEnvironments({ "compose.yaml": "services: {a: {image: x, env_file: vars}}", vars: text }).a;
}

/** What a chart's templates see. The first text is the chart's own values.yaml. */
export function helmValues(defaults, ...overrides) {
  const files = {
    "chart/Chart.yaml": "apiVersion: v2\nname: chart\nversion: 1.0.0\n",
    "chart/templates/values.yaml": "values: {{ toJson .Values | b64enc }}",
    "chart/values.yaml": defaults,
    ...Object.fromEntries(overrides.map((text, index) => [`${index}.yaml`, text])),
  };
  const flags = overrides.map((_, index) => `-f ${index}.yaml`).join(" ");
  return jsonFrom(files, `helm template chart ${flags} | sed -n 's/^values: //p' | base64 -d`);
}

/** The `spec` of an object, read with no cluster. */
export function kubectlSpec(spec) {
  const object = `apiVersion: example.test/v1\nkind: Thing\nmetadata: {name: a}\nspec:\n${spec}`;
  return jsonFrom({ "a.yaml": object }, "KUBECONFIG=none kubectl label --local -f a.yaml a=b -o json").spec;
}

// No command of systemd prints what EnvironmentFile= gives, so this calls the function that reads the file.
const SYSTEMD_READER = `
import ctypes, glob, itertools, json, sys
library = ctypes.CDLL(glob.glob("/usr/lib/*/systemd/libsystemd-shared-*.so")[0])
found = ctypes.POINTER(ctypes.c_char_p)()
assert library.load_env_file(None, sys.argv[1].encode(), ctypes.byref(found)) >= 0
pairs = itertools.takewhile(bool, found) if found else []
print(json.dumps(dict(pair.decode().split("=", 1) for pair in pairs)))
`;

export const hasSystemdReader = () =>
  hasProgram("python3") && spawnSync("python3", ["-c", SYSTEMD_READER, "/dev/null"]).status === 0;

export function systemdEnvironmentFile(text) {
  return jsonFrom({ "read.py": SYSTEMD_READER, vars: text }, "python3 read.py vars");
}
