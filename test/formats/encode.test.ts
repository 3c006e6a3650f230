import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { describe, expect, it } from "vitest";
import { parse as parseYaml } from "yaml";
import { Source } from "../../src/diagnostics/source.js";
import { ArrayMap, ArrayVector } from "../../src/edn/collections.js";
import { equals } from "../../src/edn/equality.js";
import { Spelled } from "../../src/edn/numbers.js";
import { Keyword, Missing, type Value } from "../../src/edn/values.js";
import { encodeValue } from "../../src/formats/formats.js";
import { FORMAT_NAMES, type FormatName } from "../../src/formats/names.js";
import { readDocument } from "../../src/formats/readers/readers.js";
import { fuzzRuns } from "../support/mutate.js";
import { awkwardText } from "./arbitraries.js";
import { edn, problemsOf, write } from "./harness.js";

const APP = edn('{:name "NO" :db {:max-conns 5 :hosts ["a" "b c"]} :v 1.10}');

describe("a whole document", () => {
  it.each<[FormatName, string]>([
    ["text", '{:name "NO", :db {:max-conns 5, :hosts ["a" "b c"]}, :v 1.10}'],
    ["edn", '{:name "NO", :db {:max-conns 5, :hosts ["a" "b c"]}, :v 1.10}'],
    [
      "json",
      '{\n  "name": "NO",\n  "db": {\n    "max-conns": 5,\n    "hosts": [\n      "a",\n      "b c"\n    ]\n  },\n  "v": 1.10\n}',
    ],
    ["yaml", 'name: "NO"\ndb:\n  max-conns: 5\n  hosts:\n    - a\n    - b c\nv: 1.10'],
    ["toml", 'name = "NO"\nv = 1.10\n\n[db]\nmax-conns = 5\nhosts = ["a", "b c"]'],
    ["dotenv", "NAME=NO\nDB_MAX_CONNS=5\nDB_HOSTS_0=a\nDB_HOSTS_1='b c'\nV=1.10"],
    ["properties", "name=NO\ndb.max-conns=5\ndb.hosts.0=a\ndb.hosts.1=b c\nv=1.10"],
  ])("in %s", (format, expected) => {
    expect(encodeValue(format, APP)).toBe(`${expected}\n`);
  });

  it("in shell and XML", () => {
    expect(encodeValue("shell", edn('{:db {:pw "it\'s"}}'))).toBe("export DB_PW='it'\\''s'\n");
    expect(encodeValue("shell", "a b")).toBe("'a b'\n");
    expect(encodeValue("xml", edn('{:a ["<"] :b {}}'))).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<config>\n  <a>\n    <item>&lt;</item>\n  </a>\n  <b/>\n</config>\n',
    );
  });

  it("in EDN takes several lines if it is long", () => {
    const long = `"${"x".repeat(60)}"`;
    const expected = `{:a 1\n :b\n [${long}\n  ${long}]\n :c {:d 2}}\n`;
    expect(encodeValue("edn", edn(expected))).toBe(expected);
  });

  it("keeps no spelling that would mean another number", () => {
    const numbers = new ArrayVector([new Spelled(644n, "0644"), new Spelled(-0.5, "-.5"), new Spelled(8n, "08")]);
    for (const format of ["edn", "json", "yaml"] as const) {
      expect(encodeValue(format, numbers).match(/-?[\d.]+/g)).toEqual(["644", "-0.5", "8"]);
    }
  });

  it.each<[FormatName, Value, string]>([
    ["toml", edn("{:a {:b [1 nil]}}"), "nil, at [:a :b 1]"],
    ["toml", edn("[1]"), "is a map"],
    ["json", edn("{:a ##Inf}"), "at [:a]"],
    ["json", edn("{:a {[1] 2}}"), "cannot be a key in this format, at [:a]"],
    ["yaml", edn('{:a "\\ud83d"}'), "at [:a]"],
    ["dotenv", edn("{:db {:host 1} :db-host 2}"), "DB_HOST is the name of [:db :host] too, at [:db-host]"],
    ["dotenv", edn('{:a "\'$"}'), "at [:a]"],
    ["shell", edn("{:größe 1}"), "name of a variable"],
    ["properties", edn("{:a {:b 1} :a.b 2}"), "at [:a.b]"],
    ["xml", edn("{:a {:b? 1}}"), "at [:a :b?]"],
    ["edn", new ArrayMap([Keyword.of("a b")], [1n]), "the name :a b"],
  ])("%s says what it cannot say", (format, value, words) => {
    const [problem] = problemsOf(() => encodeValue(format, value));
    expect(problem).toMatch(/^cannot-encode/);
    expect(problem).toContain(words);
  });

  const withDocuments = FORMAT_NAMES.filter((name) => name !== "systemd" && name !== "nginx");

  it.each(withDocuments)("in %s fails on a missing value", (format) => {
    const missing = new Missing(() => ({ code: "missing-value", message: "no [:x]" }));
    const value = new ArrayMap([Keyword.of("a")], [missing]);
    expect(problemsOf(() => encodeValue(format, value))).toEqual(["missing-value no [:x]"]);
  });
});

describe("any data reads back", () => {
  const text = awkwardText.filter((candidate) => !/\p{Surrogate}/u.test(candidate));
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const { map } = fc.letrec<{ map: object; data: unknown }>((tie) => ({
    map: fc.dictionary(text, tie("data"), { maxKeys: 3, noNullPrototype: true }),
    data: fc.oneof({ maxDepth: 3 }, text, double, fc.boolean(), fc.array(tie("data"), { maxLength: 3 }), tie("map")),
  }));
  const toValue = (data: unknown, keyOf: (name: string) => Value): Value => {
    if (Array.isArray(data)) return new ArrayVector(data.map((item) => toValue(item, keyOf)));
    if (typeof data !== "object" || data === null) return data as Value;
    return ArrayMap.fromEntries(Object.entries(data).map(([key, item]) => [keyOf(key), toValue(item, keyOf)]));
  };
  const forAnyData = (check: (data: object, value: Value) => void) =>
    fc.assert(
      fc.property(map, (data) => check(data, toValue(data, Keyword.of))),
      fuzzRuns(150),
    );

  it.each<["json" | "yaml" | "toml", string, (text: string) => unknown]>([
    ["json", '{"k": §}', JSON.parse],
    ["yaml", "k: §", (yaml) => parseYaml(yaml, { version: "1.1" })],
    ["yaml", "{k: §}", (yaml) => parseYaml(yaml, { version: "1.2" })],
    ["toml", "k = §", parseToml],
  ])("from %s: as a document, as a layer and in %j", (format, template, read) => {
    forAnyData((data, value) => {
      const document = encodeValue(format, value);
      expect(read(document)).toEqual(data);
      expect(equals(readDocument(format, new Source("layer", document))?.form ?? edn("{}"), value)).toBe(true);
      expect(read(write(format, template, value))).toEqual({ k: data });
    });
  });

  it("from EDN", () => {
    forAnyData((data) => {
      const value = toValue(data, (name) => name);
      expect(equals(edn(encodeValue("edn", value)), value)).toBe(true);
    });
  });
});
