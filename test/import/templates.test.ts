// What the templates and layers look like.
import { describe, expect, test } from "vitest";
import { imported, importedFile } from "./harness.js";

const object = (kind, name, rest = "") => `---\napiVersion: v1\nkind: ${kind}\nmetadata:\n  name: ${name}\n${rest}`;

describe("a value is named after its place, and has its type", () => {
  test.each([
    ["a.yaml", "db:\n  port: 1 # main\n", "db:\n  port: {{db.port}} # main\n", "{:db {:port 2}}"],
    ["a.yaml", 'db:\n  port: "1"\n', 'db:\n  port: "{{db.port}}"\n', '{:db {:port "2"}}'],
    ["a.yaml", "a: {b: [x, y1]}\n", "a: {b: [x, {{a.b}}]}\n", '{:a {:b "y2"}}'],
    [
      "a.yaml",
      "users:\n- age: 1\n  name: ann\n",
      "users:\n- age: {{users.ann.age}}\n  name: ann\n",
      "{:users {:ann {:age 2}}}",
    ],
    ["a.yaml", "args:\n- --level=1\n", "args:\n- --level={{args.level}}\n", "{:args {:level 2}}"],
    ["a.yaml", "a.ini: |\n  [s]\n  k = 1\n", "a.ini: |\n  [s]\n  k = {{a-ini.s.k}}\n", "{:a-ini {:s {:k 2}}}"],
    ["a.yaml", "env: a1\n", "env: {{environment}}\n", '{:environment "a2"}'],
    ["a.json", '{"db": {"ratio": 1.50}}', '{"db": {"ratio": {{db.ratio}}}}', "{:db {:ratio 2.50}}"],
    ["a.json", '{"say": "\\"1\\""}', '{"say": "{{say}}"}', '{:say "\\"2\\""}'],
    ["a.toml", "[db.pool]\nsize = 1\n", "[db.pool]\nsize = {{db.pool.size}}\n", "{:db {:pool {:size 2}}}"],
    [".env", "PORT=1\n", "PORT={{PORT}}\n", "{:PORT 2}"],
    [".env", "ZIP=01\n", "ZIP={{ZIP}}\n", '{:ZIP "02"}'],
    ["a.properties", "db.port = 1\n", "db.port = {{db.port}}\n", "{:db {:port 2}}"],
    ["a.ini", "[db]\nport = 1\n", "[db]\nport = {{db.port}}\n", "{:db {:port 2}}"],
    ["a.xml", '<c><db port="1"/></c>', '<c><db port="{{db.port}}"/></c>', "{:db {:port 2}}"],
    ["a.tfvars", "size = 1\n", "size = {{size}}\n", "{:size 2}"],
    ["a.edn", "{:db {:port 1}}", "{:db {:port {{db.port}}}}", "{:db {:port 2}}"],
    ["nginx.conf", "server { listen 1 ssl; }\n", "server { listen {{listen}} ssl; }\n", "{:listen 2}"],
    ["redis.conf", "databases 1\n", "databases {{databases}}\n", "{:databases 2}"],
  ])("%s: %j", (name, text, template, layer) => {
    const result = importedFile(name, text, text.replace("1", "2"));
    expect([result.template, result.layer("prod")]).toEqual([template, layer]);
  });
});

test("base.edn has the value that most share, and a layer only what differs from it", () => {
  const { layer } = importedFile("a.yaml", "a: 1\nb: x\n", "a: 2\nb: y1\n", "a: 1\nb: z\n");
  expect(["base", "dev", "prod", "qa"].map(layer)).toEqual(["{:a 1}", '{:b "x"}', '{:a 2 :b "y1"}', '{:b "z"}']);
});

test("only the value that the format would spell otherwise gets a raw tag", () => {
  const { template } = importedFile("a.yaml", "a: yes\nb: x\nc: latest\n", 'a: no\nb: z\nc: "1.10"\n');
  expect(template).toBe("a: {{{a}}}\nb: {{b}}\nc: {{c}}\n");
});

test("lists of different lengths are vectors", () => {
  const json = importedFile("a.json", '{"a": ["x"]}', '{"a": ["x", "y"]}');
  expect(json.template).toBe('{"a": [{{#a}}"{{.}}"{{^@last}}, {{/}}{{/}}]}');
  expect(json.layer("prod")).toBe('{:a ["x" "y"]}');
  expect(importedFile("nginx.conf", "server_name a;", "server_name a b;").template).toBe(
    "server_name {{server_name}};",
  );
});

describe("one key serves many places", () => {
  test("a namespace, also inside a host's name and in lines that only some have", () => {
    const copy = (ns, more = "") =>
      `a:\n  namespace: ${ns}\nb:\n  namespace: ${ns}\n  host: db.${ns}.svc\n  bucket: ${ns}-assets\n${more}`;
    const { template, layer } = importedFile(
      "a.yaml",
      copy("shop-dev"),
      copy("shop-prod", "  mirror: db2.shop-prod.svc\n"),
    );
    expect(template).toBe(copy("{{namespace}}", "{{#if b.has-mirror}}\n  mirror: db2.{{namespace}}.svc\n{{/if}}\n"));
    expect(layer("prod")).toBe('{:namespace "shop-prod" :b {:has-mirror true}}');
  });

  test("the tag of several images, and a domain", () => {
    const copy = (tag, domain) =>
      `a:\n  image: a:${tag}\n  url: https://a.${domain}/\nb:\n  image: b:${tag}\n  host: ${domain}\n`;
    const { template } = importedFile("a.yaml", copy("1.2.0", "dev.shop.test"), copy("1.3.0", "shop.test"));
    expect(template).toBe(copy("{{image-tag}}", "{{domain}}"));
  });

  test("the name of the environment in a comment", () => {
    expect(importedFile(".env", "# For dev.\n", "# For prod.\n").template).toBe("# For {{environment}}.\n");
  });

  test("but not numbers that agree by chance, nor a part of a word", () => {
    const copy = (n, env) => `replicas: ${n}\nretries: ${n}\nmode: ${env}\nhost: db-${env}\n`;
    expect(importedFile("a.yaml", copy(1, "dev"), copy(3, "prod")).keys).toEqual([
      "replicas",
      "retries",
      "mode",
      "host",
    ]);
  });
});

describe("Kubernetes objects", () => {
  const replicas = (count) => `spec:\n  replicas: ${count}\n`;

  test("pair by kind and name although each name has a prefix", () => {
    const dev = object("Deployment", "a-db", replicas(1)) + object("Deployment", "a-web", replicas(2));
    const prod =
      object("Deployment", "b-cache") +
      object("Deployment", "b-db", replicas(3)) +
      object("Deployment", "b-web", replicas(4));
    expect(importedFile("a.yaml", dev, prod).template).toBe(
      `{{#if has-cache-deployment}}\n${object("Deployment", "{{name-prefix}}-cache")}{{/if}}\n` +
        object("Deployment", "{{name-prefix}}-db", replicas("{{deployment.db.replicas}}")) +
        object("Deployment", "{{name-prefix}}-web", replicas("{{deployment.web.replicas}}")),
    );
  });

  test("that only some have get a flag each", () => {
    const shared = object("Service", "web");
    const { keys } = importedFile("a.yaml", shared, shared + object("Ingress", "web") + object("NetworkPolicy", "web"));
    expect(keys).toEqual(["has-ingress", "has-network-policy"]);
  });

  test("name a variable by its name", () => {
    const copy = (env) => object("Pod", "web", `spec:\n  containers:\n  - name: app\n    env:\n${env}`);
    const variable = (name, value) => `    - name: ${name}\n      value: ${value}\n`;
    const { keys } = importedFile(
      "a.yaml",
      copy(variable("DEBUG", "x") + variable("MODE", "a")),
      copy(variable("MODE", "b")),
    );
    expect(keys).toEqual(["pod.env.has-DEBUG", "pod.env.MODE"]);
  });
});

describe("lines that only some have", () => {
  test("take their comma with them", () => {
    const { template } = importedFile("a.json", '{\n  "a": 1\n}\n', '{\n  "a": 1,\n  "b": 2\n}\n');
    expect(template).toBe('{\n  "a": 1{{#if has-b}},{{/if}}\n{{#if has-b}}\n  "b": 2\n{{/if}}\n}\n');
  });

  test("have an else where the others say the same thing in another way", () => {
    const { template } = importedFile("a.yaml", "res: {}\n", "res:\n  cpu: 1\n");
    expect(template).toBe("{{#if res.has-cpu}}\nres:\n  cpu: 1\n{{else}}\nres: {}\n{{/if}}\n");
  });

  test("are named after their environments if they have no name", () => {
    const { template } = importedFile("a.yaml", "# one\n", "# two\n", "# three\n");
    expect(template).toBe("{{#if is-dev}}\n# one\n{{else if is-prod}}\n# two\n{{else}}\n# three\n{{/if}}\n");
  });
});

test("copies with CRLF and with LF share their lines", () => {
  const { template } = importedFile("a.ini", "[s]\r\nk = 1\r\n", "[s]\nk = 1\n");
  expect(template).toBe("[s]{{{carriage-return}}}\nk = 1{{{carriage-return}}}\n");
});

test("keys that two files would share are put under the files' names", () => {
  const filesOf = (n) => ({ "web.yaml": `port: 1${n}\n`, "db.yaml": `port: 2${n}\n`, "mail.yaml": `from: ${n}\n` });
  expect(imported({ dev: filesOf(1), prod: filesOf(2) }).keys).toEqual(["db.port", "from", "web.port"]);
});

test.each([
  ["sites/shop", "server {\n}\n", ":format :nginx"],
  ["compose.yaml", "a: 1\n", ":format :compose"],
  ["env.production", "A=1\n", ":format :dotenv"],
  ["my.cnf", "[mysqld]\na = 1\n", ":format :ini"],
  ["a.yaml", "a: '{{ x }}'\n", ':delimiters "<% %>"'],
  ["a.txt", "{{ x }} <%= y %>\n", ':delimiters "<< >>"'],
  ["a.json", "// note\n{}\n", ":validate false"],
])("the output of %s has what it needs", (name, text, setting) => {
  expect(importedFile(name, text, text).files["porter.edn"]).toContain(setting);
});

test("text that looks like another tool's needs no warning to be ignored", () => {
  const copy = (n) =>
    `a: "{{a}} ${n}"\nb: ${n}\nc: "{{else}}"\nenv:\n  x: ${n}1\nsecrets:\n  file: ${n}2\non: ${n === 1 ? "true" : '"off"'}\n`;
  expect(importedFile("a.yaml", copy(1), copy(2), copy(1)).files["porter.edn"]).not.toContain(":ignore");
  expect(importedFile("a.conf", "{% if a %}\nb = 1\n", "{% if a %}\nb = 2\n").files["porter.edn"]).not.toContain(
    ":ignore",
  );
});

test("any name serves for a file or an environment", () => {
  const names = [
    "a b.txt",
    "{{x}}.txt",
    "{{{.txt",
    'é/"q".yaml',
    ".gitignore",
    "build/secrets/x.txt",
    "-",
    "a\\b",
    "a:b.env",
  ];
  const filesOf = (n) => Object.fromEntries(names.map((name) => [name, `k=${n}\n`]));
  const envs = ["base", "mine", "1", "eu.prod", "nil", "my env", "café", "secrets"];
  const { files } = imported(Object.fromEntries(envs.map((env, index) => [env, filesOf(index)])));
  expect(files).toHaveProperty(["templates/.gitignore.mustache"]);
  expect(files[".gitignore"]).toBe("/build/\n/secrets/\nctx/mine.edn\n");
  expect(Object.keys(imported({ dev: { a: "1" }, prod: { "a/b": "2" } }).files)).toContain("templates/a.mustache");
});
