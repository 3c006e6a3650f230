// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the shell's own expansions
import type { Name } from "./harness.js";

/** A template, and what a reader must then see. In both, § stands for the values in turn. */
export type Place = readonly [template: string, expected: unknown];

const k = (expected: unknown) => ({ k: expected });

const YAML: Place[] = [
  ["k: §", k("§")],
  ["k: § # note\n", k("§")],
  ["k:\n  §\nz: 1\n", { k: "§", z: 1 }],
  ["§", "§"],
  ["--- §\n...\n", "§"],
  ["§: 1\n", { "§": 1 }],
  ["- §: §\n  zz: 1\n", [{ "§": "§", zz: 1 }]],
  ["? §\n: §\n", { "§": "§" }],
  ["'a§': 1\n\"b§\": 2\nc§: 3\n", { "a§": 1, "b§": 2, "c§": 3 }],
  ["k:\n- §\n- - §\n", k(["§", ["§"]])],
  ["k: &a §\nz: !!str §\n", { k: "§", z: "§" }],
  ['k: "§"', k("§")],
  ['k: "a\\t§\\\\§\\""', k('a\t§\\§"')],
  ["k: '§'", k("§")],
  ["k: 'it''s § \\ \"§'", k("it's § \\ \"§")],
  ["k: db://§@host\n", k("db://§@host")],
  ["k: §§\n", k("§§")],
  ["k: §.§\n", k("§.§")],
  ["k: §:§ # it's\n", k("§:§")],
  ['k: § it\'s "§" a#b\n', k('§ it\'s "§" a#b')],
  ["k: -§\n", k("-§")],
  ["k: a\n  § b\n\n  §\nz: 1\n", { k: "a § b\n§", z: 1 }],
  ["- a\n  - §\n- b\n", ["a - §", "b"]],
  ['k: "a §\n  § \\\n  b\\ \n\n  §"\n', k("a § § b \n§")],
  ["k: 'a §\n  §\n\n  b'\n", k("a § §\nb")],
  ["k: [§, a§, '§', \"§\"]\n", k(["§", "a§", "§", "§"])],
  ['k: {§: §, "zz":§}\n', k({ "§": "§", zz: "§" })],
  ["k: [\n  §, # it's\n  {a: [b\n   §]}\n]\n", k(["§", { a: ["b §"] }])],
  ["k: |-\n  §\n", k("§")],
  ["k: |-\n  §", k("§")],
  ["k: |+\n  §\n\nz: 1\n", { k: "§\n\n", z: 1 }],
  ["k: |\n  §\n  # a: 'b\n    §.\nz: '1'\n", { k: "§\n# a: 'b\n  §.\n", z: "1" }],
  ["k: |2- # note\n   a\n  §\n", k(" a\n§")],
  ["- k: |-\n\n     §\n\n     §\n  z: 1\n", [{ k: "\n§\n\n§", z: 1 }]],
  ["k:\n- - !!str |-\n    §\n  - b\n", k([["§", "b"]])],
  ["k: >-\n  §\n", k("§")],
  ["k: >\n  a §\n  §\n\n  b\n    §\n  c\nz: 1\n", { k: "a § §\nb\n  §\nc\n", z: 1 }],
  ["--- |-\n §\n", "§"],
  ["k: |-\r\n  §\r\n  §\r\nz: 1\r\n", { k: "§\n§", z: 1 }],
  ["k: a\r\n  §\r\nz: '§'\r\n", { k: "a §", z: "§" }],
  ["# §\nk: 1 # §\n", k(1)],
  ["k: | # §\n  a\n", k("a\n")],
];

const JSON_PLACES: Place[] = [
  ["§", "§"],
  ['{"k": §}', k("§")],
  ["[§,§]", ["§", "§"]],
  ["{§ : §}", { "§": "§" }],
  ["{a-§: 1}", { "a-§": 1 }],
  ['{"a\\"§": "\\\\§ // §"}', { 'a"§': "\\§ // §" }],
];

const TOML: Place[] = [
  ["k = §", k("§")],
  ["k = § # it's\r\nz = §\r\n", { k: "§", z: "§" }],
  ["§ = 1", { "§": 1 }],
  ['a.x-§."§" = 1', { a: { "x-§": { "§": 1 } } }],
  ["[a.§]\nk = §", { a: { "§": k("§") } }],
  ["[[§]]\nk = §", { "§": [k("§")] }],
  ["k = [\n  §, # it's\n  [§],\n]\n", k(["§", ["§"]])],
  ["k = { § = §, zz = [§] }", k({ "§": "§", zz: ["§"] })],
  ['k = "\\"§\\\\§"', k('"§\\§')],
  ["k = '\\§'", k("\\§")],
  ['k = """§"""', k("§")],
  ['k = """§\n""§"§\\\n  § a"""', k('§\n""§"§§ a')],
  ['k = """\n§§\n"""', k("§§\n")],
  ["k = '''§'''", k("§")],
  ["k = '''§\n'§''''", k("§\n'§'")],
  ["# §\nk = 1 # §\n", k(1)],
];

const EDN: Place[] = [
  ["§", "§"],
  ['[\\" § "§" #_§]', ['"', "§", "§"]],
  ['["\\\\§;" ; it"s\n §]', ["\\§;", "§"]],
  [";; §\n[1 ; §\n]", [1]],
];

/** Each leaves its result in K. */
const SHELL: Place[] = [
  ["K=§", "§"],
  ["export K=a§§#b # it's", "a§§#b"],
  ['K="a §\\\\§\'"', "a §\\§'"],
  ["K='a\\§\"'", 'a\\§"'],
  ["set -- § x§; K=$#$1$2", "2§x§"],
  ['V=v; K=$V§"$V§"', "v§v§"],
  ['K=\\$§"\\$§"', "$§$§"],
  ["K=~§", "~§"],
  ['K="$(printf %s § "§" .)"', "§§."],
  ['K="$(case a in a) printf %s §.;; esac)§"', "§.§"],
  ["K=$( (printf %s '§') ; echo .)", "§."],
  ['K="`printf %s § "§" .`"', "§§."],
  ["K=`printf %s '§'.`", "§."],
  ["K=$((1 << 2))§", "4§"],
  ["K=${UNSET:-§}", "§"],
  ['K="${UNSET:-§}"', "§"],
  [`K="\${UNSET:-'§'}"`, "'§'"],
  ['K="${UNSET:-"a §"}"', "a §"],
  ['V=§; W=§; K="${V#§}.${W%§}"', "."],
  ["K=$(cat <<EOF\n§\n'§'\nEOF\necho .)", "§\n'§'\n."],
  ["K=$(cat <<'EOF'\n§\n$a \\§\nEOF\necho .)", "§\n$a \\§\n."],
  ["K=$(cat <<-EOF\n\t§\n\t§\t.\n\tEOF\necho .)", "§\n§\t.\n."],
  ['K=$(cat <<-"EOF"; cat <<B # it\'s\n\t§\n\tEOF\n§.\nB\n)', "§\n§."],
  ["V=v; K=$(cat <<EOF\n$V§ ${UNSET:-§} $(printf %s §.)\nEOF\n)", "v§ § §."],
  ["# §\nK=1 # §", "1"],
];

const DOTENV: Place[] = [
  ["K=§\n", { K: "§" }],
  ["export K=§ # it's\nZ='#'\n", { K: "§", Z: "#" }],
  ["K=§\nZ='#'\n", { K: "§", Z: "#" }],
  ["K = a §#b\n", { K: "a §#b" }],
  ['K="a §"\n', { K: "a §" }],
  ["K='a\n§'\n", { K: "a\n§" }],
  ["# §\nK=1 # §\n", { K: "1" }],
];

const PROPERTIES: Place[] = [
  ["k=§\n", k("§")],
  ["k = §§ a\r\n", k("§§ a")],
  ["k §=§", k("§=§")],
  ["k: a\\\\§\\\n   § b\n", k("a\\§§ b")],
  ["§=1\n", { "§": "1" }],
  ["  §#§ : 1\n", { "§#§": "1" }],
  ["# §\n  ! §\nk=1\n", k("1")],
];

/** Each is read as the text of its root, and the attribute `a`. */
const XML: Place[] = [
  ["<r>§</r>", { text: "§" }],
  ["<r>]§§>&amp;§</r>", { text: "]§§>&§" }],
  ['<r a="§>">§</r>', { a: "§>", text: "§" }],
  ["<r b=\"'\" a='§'/>", { a: "§", text: "" }],
  ["<r a=§/>", { a: "§", text: "" }],
  ["<r><![CDATA[<§]§>§]]></r>", { text: "<§]§>§" }],
  ["<!--§-§--><r>§</r>", { text: "§" }],
  ['<?xml version="1.0" encoding="ISO-8859-1"?><r a="§"><![CDATA[§]]></r>', { a: "§", text: "§" }],
];

export const PLACES = {
  yaml: YAML,
  json: JSON_PLACES,
  toml: TOML,
  edn: EDN,
  shell: SHELL,
  dotenv: DOTENV,
  properties: PROPERTIES,
  xml: XML,
} satisfies Partial<Record<Name, Place[]>>;

/** `expected` with `values` in it, taken in turn and then from the start again. */
export function withValues(expected: unknown, values: readonly string[]): unknown {
  let next = 0;
  const fill = (part: unknown): unknown => {
    if (typeof part === "string") return part.replaceAll("§", () => values[next++ % values.length] ?? "");
    if (Array.isArray(part)) return part.map(fill);
    if (typeof part !== "object" || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [fill(key), fill(value)]));
  };
  return fill(expected);
}
