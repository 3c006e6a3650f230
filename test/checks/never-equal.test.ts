import { project, quietFor, rendering, warnsOf } from "./harness.js";

warnsOf("never-equal", [
  ["text that is written", () => rendering('{:n (if (= [:env] "prod") 3 1)}', "{{n}}"), "c1.edn:1:9", "write :prod"],
  ["another environment's name", () => rendering("{}", '{{#if (not= "dev" [:env])}}x{{/if}}'), "write :dev"],
  ["a keyword that is written", () => rendering({ "a.yaml": "tier: gold" }, "{{(= [:tier] :gold)}}"), 'write "gold"'],
  ["case", () => rendering('{:n (case [:env] "dev" 1 "prod" 3 0)}', "{{n}}"), "write :prod"],
  ["a set", () => rendering('{:n (if (#{"prod" "dev"} [:env]) 3 1)}', "{{n}}"), "write :prod"],
  ["contains?", () => rendering('{:n (contains? #{"prod"} [:env])}', "{{n}}"), "write :prod"],
  ["two lookups", () => rendering('{:live "prod"}', "{{(= [:env] [:live])}}"), "(name …)"],
]);

quietFor([
  ["like with like", () => rendering("{}", '{{(= [:env] :prod)}} {{(= (name [:env]) "prod")}}')],
  ["a test for both kinds", () => rendering("{}", '{{(or (= [:env] "prod") (= [:env] :prod))}}')],
  ["a case with both kinds", () => rendering("{}", '{{(case [:env] ("prod" :prod) 1 0)}}')],
  ["items of both kinds", () => rendering('{:xs ["a" :all]}', "{{#xs}}{{(= . :all)}}{{/xs}}")],
  ["an optional key of a map", () => rendering('{:m (assoc {} "a" 1)}', "{{(get [:m] :b 0)}}")],
  ["a call that no output needs", () => project({ "base.edn": '{:n (= [:env] "prod")}' }, "check")],
]);
