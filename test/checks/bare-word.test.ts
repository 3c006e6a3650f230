import { project, quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("bare-word", [
  ["False", () => rendering("{:a False}", "{{#a}}x{{/a}}"), "c1.edn:1:5", "did you mean false?"],
  ["None behind a lookup", () => rendering("{:a {:b None} :c [:a :b]}", "{{c}}"), "c1.edn:1:9", "did you mean nil?"],
  [
    "a word in a whole collection",
    () => rendering("{:a {:b [1 yes]}}", undefined, "--value a --format json"),
    "c1.edn:1:12",
  ],
  ["a word in a set", () => rendering("{:a #{null}}", "{{a}}"), "did you mean nil?"],
  ["--print-ctx", () => rendering("{:a TRUE}", undefined, "--print-ctx"), "did you mean true?"],
  ["--data", () => rendering("{}", "{{a}}", "--data '{:a no}'"), "--data:1:5"],
  ["an equals sign", () => rendering("{:a = 1 :b}", "{{a}}"), "white space"],
  ["single quotes", () => rendering("{:a 'db'}", "{{a}}"), 'did you mean "db"?'],
  ["single quotes in a call", () => rendering("{:a (= [:b] 'x') :b 1}", "{{a}}"), 'write "x"'],
  ["off in a test", () => rendering("{:a off}", "{{#a}}x{{/a}}"), "did you mean false?"],
  ["on over a boolean", () => rendering(["{:a false}", "{:a on}"], "{{a}}"), "did you mean true?"],
]);

quietFor([
  ["names", () => rendering("{:a my.app/handler :b info :c none :d 'quoted}", "{{a}} {{b}} {{c}} {{d}}")],
  ["off as a word", () => rendering("{:gzip off}", "{{#gzip}}gzip {{gzip}};{{/gzip}}")],
  ["an operator in a query", () => rendering("{:q ^:skip [= ?a 1]}", "{{q}}")],
  ["text", () => rendering({ "p.yaml": "a: None" }, "{{a}}")],
  ["a word that is overridden", () => rendering(["{:a None}", "{:a 1}"], "{{a}}")],
  ["a word that no output uses", () => project({ "base.edn": "{:a None}" }, "check")],
]);
