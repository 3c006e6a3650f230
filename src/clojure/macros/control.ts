// The macros that choose what runs.

import { toText } from "../../edn/print.js";
import { Sym, type Value } from "../../edn/values.js";
import { noMatchingClause } from "../analyse/control.js";
import { badForm, core, expectCount, isKeyword, list, special, temporary, vector } from "../analyse/forms.js";
import { pairsOf } from "../data/build.js";
import { briefly } from "../runtime/brief.js";
import { JavaException } from "../runtime/exceptions.js";
import { running } from "../runtime/trail.js";
import { internal, type Macros } from "./macro.js";

const LONGEST_ASSERTION = 500;

/** `and` goes on while a value is true, and `or` while it is not. */
function shortCircuit(args: readonly Value[], goesOnWhen: boolean): Value {
  const name = temporary(goesOnWhen ? "and" : "or");
  return args.slice(0, -1).reduceRight<Value>((rest, form) => {
    const choice = goesOnWhen ? special("if", name, rest, name) : special("if", name, name, rest);
    return special("let*", vector(name, form), choice);
  }, args.at(-1) ?? null);
}

function expandCondp(args: readonly Value[]): Value {
  expectCount("condp", args, 2, Number.POSITIVE_INFINITY);
  const [predicate, subject, found] = [temporary("pred"), temporary(), temporary("found")];
  const clausesFrom = (index: number): Value => {
    const [test = null, result = null, receiver = null] = args.slice(index, index + 3);
    if (index === args.length) return special("throw", internal("condp", noMatchingClause, subject));
    if (index === args.length - 1) return test;
    // A predicate that has a name is called by it, so that an observer hears of the call.
    const matches = list([args[0] instanceof Sym ? args[0] : predicate, test, subject]);
    if (!isKeyword(result, ">>")) return special("if", matches, result, clausesFrom(index + 2));
    if (index + 3 > args.length) throw badForm("a function must follow :>>");
    return core("if-let", vector(found, matches), list([receiver, found]), clausesFrom(index + 3));
  };
  return special("let*", vector(predicate, args[0] ?? null, subject, args[1] ?? null), clausesFrom(2));
}

function assertionError(test: Value, message: Value): Value {
  const assertion = briefly(test, LONGEST_ASSERTION);
  const text = toText(message);
  const made = new JavaException("AssertionError", `Assert failed: ${text}${text === "" ? "" : "\n"}${assertion}`);
  made.written = { text, site: running.site, assertion };
  return made;
}

export const CONTROL_MACROS: Macros = {
  when: ([test = null, ...body]) => special("if", test, special("do", ...body)),
  "when-not": ([test = null, ...body]) => special("if", test, null, special("do", ...body)),
  "if-not": (args) => {
    expectCount("if-not", args, 2, 3);
    return special("if", args[0] ?? null, args[2] ?? null, args[1] ?? null);
  },
  cond: (args) => {
    if (args.length % 2 === 1) throw badForm("cond needs tests and results in pairs; a last result takes :else");
    return pairsOf(args).reduceRight<Value>((rest, [test, result]) => special("if", test, result, rest), null);
  },
  condp: expandCondp,
  case: (args) => special("case*", ...args),
  and: (args) => (args.length === 0 ? true : shortCircuit(args, true)),
  or: (args) => shortCircuit(args, false),
  comment: () => null,
  assert: (args) => {
    expectCount("assert", args, 1, 2);
    const [test = null, message = null] = args;
    return special(
      "if",
      test,
      null,
      special("throw", internal("assert", assertionError, special("quote", test), message)),
    );
  },
};
