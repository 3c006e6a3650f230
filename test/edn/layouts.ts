// Layers as people write them, in each common style of indentation.
import fc from "fast-check";

const KEYS = "name host port image user pool tls limits cpu mem hosts env db web cache log level path tags url".split(
  " ",
);
const SCALARS =
  String.raw`1 8080 0.5 true false nil :info :eu/west "shop" "db.example.com" "512M" "/srv/app" "" "two words"
  "a;b" "(see [1])" "{{name}}" "say \"hi\"" \" \( #"^[a-z]+(\d)$" my.app/run`.match(/#?"(?:\\.|[^"])*"|\S+/g);
const FORMS = [
  "[:db :host]",
  '(str "http://" [:host] ":" [:port])',
  "(mapv #(+ 9000 %) (range [:replicas]))",
  '["a" "b"]',
  "[80 443]",
  "#{:read :write}",
  "{:cpu 1 :mem 2}",
  "{}",
  "^:replace [1 2]",
  '#inst "2026-01-31"',
  "#_ [:old] 3",
  '"first line\nsecond (line"',
];
const COMMENTS = ["", "", "", "", "", "", "", " ; why", ' ; a 5" disk :)'];

const evenly = (items) => fc.noBias(fc.constantFrom(...items));
const { map } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: evenly(SCALARS) },
    { weight: 3, arbitrary: evenly(FORMS) },
    { weight: 3, arbitrary: tie("map") },
    { weight: 1, arbitrary: tie("vector") },
  ),
  map: fc
    .uniqueArray(fc.record({ key: evenly(KEYS), value: tie("value"), comment: evenly(COMMENTS) }), {
      minLength: 2,
      maxLength: 4,
      selector: ({ key }) => key,
    })
    .map((children) => ({ brackets: "{}", children })),
  vector: fc
    .oneof(...[tie("map"), evenly(SCALARS)].map((item) => fc.array(item, { minLength: 2, maxLength: 3 })))
    .map((items) => ({ brackets: "[]", children: items.map((value) => ({ value, comment: "" })) })),
}));

/** Children line up after the opener. With `breaks`, a collection starts on the line after its key. */
function aligned(node, column, breaks) {
  if (typeof node === "string") return node;
  const lines = node.children.map(({ key, value, comment }, index) => {
    const end = index < node.children.length - 1 ? comment : "";
    if (key === undefined) return aligned(value, column + 1, breaks);
    if (breaks === undefined || typeof value === "string") {
      return `:${key} ${aligned(value, column + key.length + 3, breaks)}${end}`;
    }
    const inner = column + 1 + breaks;
    return `:${key}\n${" ".repeat(inner)}${aligned(value, inner, breaks)}${end}`;
  });
  return node.brackets[0] + lines.join(`\n${" ".repeat(column + 1)}`) + node.brackets[1];
}

/** The opener ends its line. The closer has a line of its own, unless it `trails`. */
function block(node, indent, step, trails) {
  if (typeof node === "string") return node;
  const lines = node.children.map(({ key, value, comment }) => {
    const start = key === undefined ? "" : `:${key} `;
    return `\n${indent}${step}${start}${block(value, indent + step, step, trails)}${trails ? "" : comment}`;
  });
  return node.brackets[0] + lines.join("") + (trails ? "" : `\n${indent}`) + node.brackets[1];
}

const STYLES = [
  (node) => aligned(node, 0),
  (node) => aligned(node, 0, 0),
  (node) => aligned(node, 0, 2),
  (node) => block(node, "", "  ", false),
  (node) => block(node, "", "  ", true),
  (node) => block(node, "", "\t", false),
];

export const layer = fc
  .tuple(map, evenly(STYLES), evenly(["\n", "\n", "\r\n"]))
  .map(([node, style, lineBreak]) => `${style(node)}\n`.replaceAll("\n", lineBreak));
