// The functions and operators of Handlebars, Jinja and Go templates, each with the call that porter has for it.

/** Their names, and the call: `%` is the value that a pipe gives, and `%1` and `%2` are the other arguments. */
const FILTERS: readonly (readonly [names: string, call: string])[] = [
  ["default d", "(porter/default % %1)"],
  ["empty", "(not (porter/default % nil))"],
  ["required", "(porter/required % %1)"],
  ["upper upcase uppercase", "(str/upper-case %)"],
  ["lower downcase lowercase", "(str/lower-case %)"],
  ["capitalize", "(str/capitalize %)"],
  ["trim strip", "(str/trim %)"],
  ["replace", "(str/replace % %1 %2)"],
  ["join", "(str/join %1 %)"],
  ["trunc", "(str/join (take %1 %))"],
  ["contains", "(str/includes? % %1)"],
  ["hasPrefix", "(str/starts-with? % %1)"],
  ["hasSuffix", "(str/ends-with? % %1)"],
  ["quote", "(porter/json (str %))"],
  ["toString string", "(str %)"],
  ["toJson tojson to_json json", "(porter/json %)"],
  ["toYaml to_yaml to_nice_yaml yaml", "(porter/yaml %)"],
  ["toToml", "(porter/toml %)"],
  ["fromJson from_json", "(porter/from-json %)"],
  ["fromYaml from_yaml", "(porter/from-yaml %)"],
  ["indent nindent", "(porter/indent %1 %)"],
  ["b64enc b64encode base64", "(porter/base64 %)"],
  ["b64dec b64decode", "(porter/from-base64 %)"],
  ["sha256sum sha256", "(porter/sha256 %)"],
  ["urlquery urlencode url_encode", "(porter/url-encode %)"],
  ["semverCompare", "(porter/semver? % %1)"],
  ["len length size count", "(count %)"],
  ["first", "(first %)"],
  ["last", "(last %)"],
  ["keys", "(keys %)"],
  ["sort sortAlpha", "(sort %)"],
];

/** Their names, and the function that takes the same arguments in the same order. */
const FUNCTIONS: readonly (readonly [names: string, name: string])[] = [
  ["eq ==", "="],
  ["ne !=", "not="],
  ["lt <", "<"],
  ["le <=", "<="],
  ["gt >", ">"],
  ["ge >=", ">="],
  ["and &&", "and"],
  ["or || ??", "or"],
  ["not !", "not"],
  ["add +", "+"],
  ["sub -", "-"],
  ["mul *", "*"],
  ["~", "str"],
  ["printf", "format"],
  ["mergeOverwrite combine", "porter/merge"],
];

const TESTS = ["and", "or", "not"];

/** The call for `value | name args…`. Undefined if porter has none, or if the arguments do not fit. */
export function filterCall(name: string, value: string, args: readonly string[]): string | undefined {
  const call = entryFor(FILTERS, name);
  if (call === undefined || (call.match(/%\d/g) ?? []).length !== args.length) return undefined;
  return call.replace(/%(\d)?/g, (_, position?: string) => (position ? (args[Number(position) - 1] ?? "") : value));
}

/** The call for `name args…`, or for an operator between its arguments. */
export function functionCall(name: string, args: readonly string[]): string | undefined {
  const own = entryFor(FUNCTIONS, name);
  if (own === undefined) return undefined;
  return `(${own} ${(TESTS.includes(own) ? args.map(nilIfEmpty) : args).join(" ")})`;
}

/** Those languages take "" and {} for false, and Clojure does not. */
function nilIfEmpty(arg: string): string {
  return arg.startsWith("[:") || arg === "." ? `(porter/default ${arg} nil)` : arg;
}

function entryFor(table: typeof FILTERS, name: string): string | undefined {
  return table.find(([names]) => names.split(" ").includes(name))?.[1];
}
