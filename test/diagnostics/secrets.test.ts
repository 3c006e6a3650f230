// A planted secret shows in no message, whichever way the run fails.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build, checkString, createCtx, PorterError } from "../../src/index.js";
import { fuzzRuns, mutated } from "../support/mutate.js";
import { SYNTAX } from "../support/samples.js";
import { scratch } from "../support/shell.js";

// Any four of its letters in a row count as a leak, in either case.
const SECRET = "qzxjqzxjqzxj";
const LEAK = /qzxj|zxjq|xjqz|jqzx|jxzq/i;

/** Ways to plant a secret at [:db :pw]. */
const PLANTS = [
  { secrets: { "s.edn": `{:db {:pw "${SECRET}"}}` } },
  { secrets: { "s.edn": `{:db {:pw :${SECRET}}}` } },
  { secrets: { "s.json": `{"db": {"pw": "${SECRET}"}}` } },
  { secrets: { "s.yaml": `db:\n  pw: |\n    ${SECRET}\n    ${SECRET}==\n` } },
  { secrets: { "s.toml": `[db]\npw = "${SECRET}"\n` } },
  { secrets: { "s.env": `PW="${SECRET}"\n` }, data: "{:db {:pw [:PW]}}" },
  { data: `{:secrets {:pw "${SECRET}"} :db {:pw [:secrets :pw]}}` },
  { data: `{:db ^:secret {:pw "${SECRET}"}}` },
  { data: `{:db {:pw (first ^:secret ["${SECRET}"])}}` },
  { secrets: { "s.edn": '{:db {:pw "old"}}' }, set: `db.pw=${SECRET}` },
];

/** Each turns X, which holds a secret, into something else that does. */
const STEPS = [
  "(str X)",
  "(str/upper-case X)",
  "(str/reverse (str X))",
  "(keyword (name X))",
  "(symbol (name X))",
  "[X 1]",
  "{:k X}",
  "{X 1}",
  "(list X)",
  "(map str [X 1])",
  "(:pw (:db ctx))",
  "(:pw [:db])",
  "(fn [] X)",
  "(h/same X)",
];

/** Each fails, or may, with X in its hands. */
const FAULTS = [
  "(inc X)",
  "(Long/parseLong (str X))",
  '(throw (ex-info (str "bad " X) {:pw X}))',
  "(assert (nil? X))",
  "(assert false (str X))",
  "(case X 1 2)",
  "(condp = X 1 2)",
  "(X)",
  "(nth X 99)",
  '(re-pattern (str "(" X))',
  '(format (str "%" X))',
  '(edn/read-string (str "1" X))',
  "(slurp (str X))",
  "(porter/env (str X))",
  "(h/refuse X)",
  "(map inc [X 1])",
  "(porter/toml {X nil})",
  '(java.net.URI. (str " " X))',
  "(h/by X)",
  "(subs (str X) 999)",
  "(hash-map X)",
  "(compare X {})",
  "[:db [:step]]",
  "X",
];

const TEMPLATES = [
  "{{:bad}}",
  "{{[:db [:step]]}}",
  "{{step.nope}}",
  "{{#step}}{{nope}}{{(inc .)}}{{/step}}",
  "{{#step.*}}{{(inc @key)}}{{[:db @key]}}{{/step.*}}",
  "{{>*step}}",
  "{{{:step}}}: [{{{:step}}}",
  "a = '{{:step}}'\n{{:step}} = 1\n{{:step}} = 2",
  "{ {{:step}}: 1, {{:step}}: 2}",
  "{{#:wrap}}x{{/:wrap}}",
  "'{{{:step}}}",
];

const HELPER = `(ns h)
(defn same [x] x)
(defn refuse [x] (throw (Exception. (format "cannot use %s" x))))
(defmulti by identity)`;

function planted(folder, { secrets = {}, data = "{}", set }) {
  for (const [name, text] of Object.entries(secrets)) folder.write(name, text);
  return { secrets: Object.keys(secrets).map(folder.path), data: [data], set, classpaths: folder.dir, namespaces: "h" };
}

function messagesOf(work) {
  try {
    return work();
  } catch (caught) {
    if (caught instanceof PorterError) return [caught.message, caught.diagnostics];
    throw caught;
  }
}

test("through lookups, calls, thrown messages, formats and explanations", () => {
  const folder = scratch({ "h.clj": HELPER });
  const choices = [PLANTS, STEPS, FAULTS, TEMPLATES, ["text", "yaml", "json", "toml", "edn", "xml", "dotenv"]];
  let leaksWhenShown = 0;
  fc.assert(
    fc.property(...choices.map((each) => fc.constantFrom(...each)), (plant, step, fault, template, format) => {
      const options = { ...planted(folder, plant), format };
      const wrap = '(fn [_] (str "{{" [:step] " " [:step] "}}{{" [:step] "}}"))';
      options.data.push(
        `{:step ${step.replace("X", "[:db :pw]")} :bad ${fault.replaceAll("X", "[:step]")} :wrap ${wrap}}`,
      );
      const everything = (showSecrets) =>
        JSON.stringify([
          checkString(template, { ...options, showSecrets }),
          ...["[]", ":db", ":step", ":bad", "step.k"].map((path) =>
            messagesOf(() => createCtx(null, [], { ...options, showSecrets }).explain(path)),
          ),
        ]);
      expect(everything(false)).not.toMatch(LEAK);
      if (LEAK.test(everything(true))) leaksWhenShown++;
    }),
    fuzzRuns(600),
  );
  expect(leaksWhenShown).toBeGreaterThan(500);
});

test("through the source lines of a broken secrets file", () => {
  const folder = scratch();
  const files = PLANTS.flatMap(({ secrets = {} }) => Object.entries(secrets)).filter(([, text]) =>
    text.includes(`"${SECRET}"`),
  );
  const broken = fc
    .constantFrom(...files)
    .chain(([name, text]) => fc.tuple(fc.constant(name), mutated([text], SYNTAX)));
  fc.assert(
    fc.property(broken, ([name, text]) => {
      // An edit that makes a key of the secret makes it no secret: keys are shown.
      fc.pre(!/:[^"\s]*[qzxj]{4}|[qzxj]{4}[^\n]*[:=]/.test(text));
      folder.write(name, text);
      const diagnostics = checkString("{{(inc [:db :pw])}}", { secrets: folder.path(name) });
      fc.pre(diagnostics[0]?.code !== "missing-value");
      expect(JSON.stringify(diagnostics)).not.toMatch(LEAK);
    }),
    fuzzRuns(1000),
  );
});

test.each([
  ["a schema", ':schema "schema.json" :outputs [{:value :db :dest "out"}]'],
  ["a destination", ':outputs [{:value :db :dest "out/{{db.pw}}/../.."}]'],
  ["two destinations", ':outputs [{:value :db :dest "{{db.pw}}"} {:value :db :dest "{{db.pw}}"}]'],
  ["a template's path", ':outputs [{:src "{{db.pw}}" :dest "out"}]'],
  ["a diff", ':outputs [{:value :db :dest "{{db.pw}}.json"}]'],
])("through %s in a project", (_what, rest) => {
  const folder = scratch({
    "porter.edn": `{:secrets ["s.edn"] ${rest}}`,
    "s.edn": `{:db {:pw "${SECRET}"}}`,
    "schema.json": '{"properties": {"db": {"properties": {"pw": {"type": "integer"}}}}}',
  });
  const shown = (showSecrets) =>
    JSON.stringify(messagesOf(() => build({ config: folder.path("porter.edn"), diff: true, showSecrets })));
  expect(shown(true)).toMatch(LEAK);
  expect(shown(false)).not.toMatch(LEAK);
});

test("a line is blanked however long its string is", () => {
  const [diagnostic] = checkString("", { data: `{:secrets "${`${SECRET}\\n`.repeat(1_000_000)}" :odd}` });
  expect(diagnostic.excerpt.text).toMatch(/^…\*+" :odd}$/);
});

test("through a command that fails", () => {
  const { stderr, status } = scratch({ "s.edn": `{:pw "${SECRET}"}` }).run(
    "porter --secrets s.edn --exec --src '{{:pw}} x'",
  );
  expect(status).toBe(127);
  expect(stderr).not.toMatch(LEAK);
});
