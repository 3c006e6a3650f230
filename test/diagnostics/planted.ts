// Projects with a marked secret at [:db :pw], and mistakes around it.
import fc from "fast-check";

/** Any four of a mark's letters in a row count as a leak, in either case, and so does its Base64. */
export const LEAK = /qzxj|zxjq|xjqz|jqzx|jxzq|cXp4a|vwkvw|wkvwk/i;
const MARK = "qzxjqzxjqzxj";
/** For the value that takes the secret's place, or gives way to it. */
const OTHER = "vwkvwkvwk";

const cipher = (type) => `ENC[AES256_GCM,data:AAAAAAAAAAAAAAAA,iv:AA==,tag:AA==,type:${type}]`;
const ENCRYPTED = `db:\n  user: ${cipher("str")}\n  pw: ${cipher("str")}\nsops:\n  mac: ${cipher("str")}\n`;
const AS_JSON = `{"db": {"user": "me", "pw": "${MARK}", "n": 1}}`;
const AS_EDN = `{:db {:user "me" :pw "${MARK}" :n 1}}`;

const secretFile = (name, text, more = "") => ({ name, text, list: "secrets", entry: `{:path "${name}" ${more}}` });
const plainFile = (name, text) => ({ name, text, list: "ctx-paths", entry: `"${name}"` });

/** `text` is where a slip may be made. With no `name`, a program prints it. */
const HOLDERS = [
  secretFile("s.edn", AS_EDN),
  secretFile("s.edn", `{:db {:user me :pw ${MARK} :n 1}}`),
  secretFile("s.json", AS_JSON),
  secretFile("s.yaml", `db:\n  user: me\n  pw: ${MARK}\n  n: 1\n`),
  secretFile("s.yaml", `db: {user: me, pw: ${MARK}, n: 1}\n`),
  secretFile("s.yaml", `db:\n  pw: |\n    ${MARK}\n    ${MARK}=x\n`),
  secretFile("s.toml", `[db]\nuser = "me"\npw = "${MARK}"\n`),
  secretFile("s.env", `user=me\npw=${MARK}\n`, ":at [:db]"),
  { text: AS_JSON, list: "secrets", entry: '{:command ["store" "{{:env}}"]}' },
  { text: AS_EDN, list: "secrets", entry: '{:command ["store"]}' },
  { text: AS_JSON, list: "ctx-paths", entry: '"e.yaml"', isEncrypted: true },
  { ...plainFile("p.edn", `{:db ^:secret {:user "me" :pw "${MARK}" :n 1}}`), isMarked: true },
  {
    ...plainFile("p.edn", `{:secrets {:u "me" :pw "${MARK}"} :db {:pw [:secrets :pw]}}`),
    isMarked: true,
    isLookedUp: true,
  },
];

/** Each holds another value for the secret's key, on one line with X. */
const RIVALS = [
  { file: "base.edn", text: `{:db {:pw "${OTHER}" :host X} :oops X}` },
  { file: "base.edn", text: `{:oops X :db {:pw (str "${OTHER}" X)}}` },
  { file: "base.edn", text: `{:db {:pw ["${OTHER}"]} :oops X}` },
  { file: "base.edn", text: `{:web ^{:extends [:db]} {:pw "${OTHER}" :host X} :oops X}` },
  { file: "base.yaml", text: `{db: {pw: ${OTHER}, port: x}, oops: x}` },
  { file: "base.json", text: `{"db": {"pw": "${OTHER}", "port": "x"}, "oops": "x"}` },
  { flag: "--data", text: `{:db {:pw "${OTHER}" :host X} :oops X}` },
  { flag: "--data", text: `{:db {:pw ${OTHER}} :oops X}` },
  { flag: "--data", text: `{:db {:pw {:a "${OTHER}"}} :oops X}` },
  { flag: "--data", text: `{:db ^:replace {:pw "${OTHER}"} :oops X}` },
  { flag: "--injections", text: `{:db {:pw "${OTHER}" :port X} :oops X}` },
  { flag: "--set", text: `db.pw=${OTHER}` },
  { flag: "--set", text: `db.pw.x=${OTHER}` },
  { flag: "--set", text: `db=${OTHER}` },
  { flag: "--set", text: `db={:pw "${OTHER}"}` },
];

const MISTAKES = [
  "[:nope]",
  "[:db :pww]",
  "(inc nil)",
  "(nope)",
  "True",
  "[:oops]",
  "^:apend [1]",
  '"fine"',
  "012345670123",
];

/** What is done with the secret, P. */
const USES = [
  "P",
  "(inc P)",
  '(do (println "pw is" P) 1)',
  "(do (prn {:k (str/upper-case (str P))}) 1)",
  '(do (printf "%s\\n" (porter/base64 (str P))) 1)',
  "(do (doseq [c (partition 4 (str P))] (println (apply str c))) 1)",
  "(do (pr (:db ctx)) 1)",
  "(h/keep! (str/reverse (str P)))",
  "(do (def kept (str/upper-case (str P))) 1)",
  '(throw (ex-info (str "bad " P) {:pw P}))',
  "(slurp (str P))",
  "(porter/from-json (str P))",
  "(porter/render (str P))",
  '(porter/render "inner.json")',
  '(porter/required nil (str "no " P))',
  "(porter/cidr-host (str P) 1)",
  "(= [:env] (str P))",
  "(str P [:env])",
  "{(str P) 1}",
  "(keyword (str P))",
];

const TEMPLATES = [
  "a: {{db.pw}}\nb: {{use}}\n",
  "a: {{db.password}} {{db.usr}} {{oops}} {{db.host}} {{web.host}}\n",
  "a: {{use}}\nb: {{(do (println @h/kept) (inc @h/kept))}}\n",
  "a: {{use}}\nb: {{(do (println kept) kept)}}\nc: {{(h/recall)}}\n",
  "{{#db.*}}\n- {{@key}}: {{.}}\n{{/db.*}}\n",
  "{{#db.*}}{{(inc @key)}}{{/db.*}}{{#db}}{{nope}}{{/db}}{{#use.*}}{{@key}}{{nope}}{{/use.*}}\n",
  "a: {{db}}\nb: x{{db}}\n",
  "{{{db.pw}}}: [{{{use}}}\n",
  "{{db.pw}}: 1\n{{db.pw}}: 2\n",
  "{{#db.pw}}x{{/db.pw}}{{[:db [:use]]}}{{>*use}}\n",
];

const SCHEMAS = [
  {},
  { properties: { db: { additionalProperties: false, properties: { pw: { type: "integer" } } } } },
  {
    properties: {
      db: { additionalProperties: { enum: [0] }, propertyNames: { maxLength: 4 } },
      oops: { type: "null" },
    },
  },
];

const OUTPUTS = [
  "",
  '{:value [:db] :dest "out/{{:env}}/db.json"}',
  '{:value [:db] :dest "out/{{:env}}/db.toml"} {:value [:db] :dest "out/{{:env}}/.env"}',
  '{:src "t.yaml" :dest "out/{{:env}}/{{db.pw}}.yaml"}',
  '{:src "t.yaml" :dest "out/{{db.pw}}.service"}',
  '{:src "t.yaml" :dest "out/{{:env}}/v.yaml" :validate ["judge" :file]}',
];

const HELPER = `(ns h)
(def kept (atom nil))
(defn keep! [x] (reset! kept x) 1)
(defn recall [] (str @kept))`;

/** One slip of the fingers: a piece of punctuation or a word is left out or doubled, or another one is put in. */
const slip = fc.option(fc.record({ at: fc.nat(), put: fc.constantFrom("", "", "twice", ..."\"':,={}[] \n") }), {
  freq: 2,
});

/** Without its mark, a value is no secret. */
const MARKS = /\^:secret |:secrets /;
/** Under another key, a rival is none. */
const PATH = /:db\b ?|:pw\b|\bdb\b"?: |\bpw\b"?:|\^\{:extends \[:db\]\}/;

function withSlip(text, made, kept) {
  if (made === null) return text;
  const pieces = text.match(new RegExp(`${kept.source}|\\w+|\\W`, "g"));
  const at = made.at % pieces.length;
  if (kept.test(pieces[at])) return text;
  // Two words that run together make a well-formed key, which nothing tells from any other.
  if (made.put === "" && /\w$/.test(pieces[at - 1] ?? "") && /^\w/.test(pieces[at + 1] ?? "")) return text;
  if (made.put === "twice") pieces[at] += ` ${pieces[at]}`;
  else if (made.put === "" || /\W/.test(pieces[at])) pieces[at] = made.put;
  return pieces.join("");
}

export const plantedProject = fc
  .record({
    holder: fc.constantFrom(...HOLDERS),
    rival: fc.option(fc.constantFrom(...RIVALS), { freq: 2 }),
    slip,
    mistake: fc.constantFrom(...MISTAKES),
    use: fc.constantFrom(...USES),
    template: fc.constantFrom(...TEMPLATES),
    schema: fc.oneof(fc.constant(undefined), fc.constant(undefined), fc.constantFrom(...SCHEMAS)),
    output: fc.constantFrom(...OUTPUTS),
    manifest: fc.boolean(),
    storeFails: fc.integer({ min: 0, max: 4 }).map((n) => n === 0),
  })
  // What takes the place of a mere lookup is no secret.
  .filter(({ holder, rival }) => rival === null || !holder.isLookedUp)
  .map(projectOf);

function projectOf({ holder, rival, slip, mistake, use, template, schema, output, manifest, storeFails }) {
  const text = rival === null ? withSlip(holder.text, slip, MARKS) : holder.text;
  const rivalText = rival && withSlip(rival.text.replaceAll("X", mistake), rival.flag === "--set" ? null : slip, PATH);
  const lists = { "ctx-paths": ['"use.edn"', ...(rival?.file ? [`"${rival.file}"`] : [])], secrets: [] };
  lists[holder.list].push(holder.entry);
  const files = {
    "porter.edn": `{:envs [:dev :prod] :ctx-paths [${lists["ctx-paths"].join(" ")}] :secrets [${lists.secrets.join(" ")}]
      :classpaths ["."] :namespaces [h] :partials ["."] ${schema ? ':schema "schema.json"' : ""}
      ${manifest ? ':manifest "out/.manifest.edn"' : ""}
      :outputs [{:src "t.yaml" :dest "out/{{:env}}/t.yaml"} ${output}]}`,
    "use.edn": `{:use ${use.replaceAll("P", "[:db :pw]")}}`,
    "t.yaml": template,
    "inner.json": '{"a": {{{db.pw}}} }',
    "schema.json": JSON.stringify(schema ?? {}),
    "h.clj": HELPER,
    ...(holder.name && { [holder.name]: text }),
    ...(holder.isEncrypted && { "e.yaml": ENCRYPTED }),
    ...(rival?.file && { [rival.file]: rivalText }),
  };
  const layerFile = holder.isEncrypted ? "e.yaml" : holder.name;
  const canRender = layerFile !== undefined && layerFile !== "s.env";
  return {
    files,
    flags: rival?.flag ? [rival.flag, rivalText] : [],
    /** The same layers with no project, if flags can name them. */
    layerFlags: canRender && [
      "--ctx-paths",
      "use.edn",
      ...(rival?.file ? [rival.file] : []),
      `--${holder.list}`,
      layerFile,
    ],
    printed: text,
    storeFails: storeFails && holder.name === undefined,
  };
}
