// Says an expression of Handlebars, Jinja or Go templates in porter's spelling. It is only ever shown, never run.
import { filterCall, functionCall } from "./foreign-functions.js";
import { pathSpelling, type Spelling, sameEverywhere } from "./foreign-paths.js";

/** A string, a porter path, an operator, a parenthesis, or a word with its indexes. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|\[:[^\]]*\]|\|\||[=!]=|[|()!]|(?:\[[^\]]*\]|[^\s,|()"'!])+|[^\s,]/g;
const LITERAL = /^(?:".*"|-?\d+(?:\.\d+)?|true|false|nil)$/s;
/** From the loosest to the tightest. */
const OPERATORS = [["or", "||", "??"], ["and", "&&"], ["==", "!=", "<", "<=", ">", ">="], ["+", "-", "~"], ["*"]];

/** A token, or what a pair of parentheses holds. */
type Term = string | Term[];

/** Undefined if some part of it has no spelling here. */
export function expressionSpelling(text: string): Spelling | undefined {
  const groups: Term[][] = [[]];
  for (const token of text.match(TOKEN) ?? []) {
    if (token === "(") groups.push([]);
    else {
      const term = token === ")" ? groups.pop() : token;
      if (term !== undefined) groups.at(-1)?.push(term);
    }
  }
  const [terms] = groups;
  return terms !== undefined && groups.length === 1 ? spell(terms) : undefined;
}

function spell(terms: readonly Term[]): Spelling | undefined {
  const [first, ...rest] = terms;
  if (first === undefined) return undefined;
  if (rest.length === 0) return spellTerm(first);
  const call = callOf(terms);
  return call === undefined ? undefined : sameEverywhere(call);
}

function spellTerm(term: Term): Spelling | undefined {
  if (typeof term !== "string") return spell(term);
  if (/^'.*'$/s.test(term)) return sameEverywhere(JSON.stringify(term.slice(1, -1)));
  return LITERAL.test(term) ? sameEverywhere(term) : pathSpelling(term);
}

function callOf(terms: readonly Term[]): string | undefined {
  for (const operators of OPERATORS) {
    const at = terms.findLastIndex((term) => typeof term === "string" && operators.includes(term));
    if (at <= 0) continue;
    const sides = argumentsOf([terms.slice(0, at), terms.slice(at + 1)]);
    return sides && functionCall(String(terms[at]), sides);
  }
  const pipeAt = terms.lastIndexOf("|");
  return pipeAt < 0 ? prefixCall(terms) : pipedCall(terms.slice(0, pipeAt), terms.slice(pipeAt + 1));
}

/** `x | default 1`, `x | default(1)` or `x | default: 1`. */
function pipedCall(before: readonly Term[], [name, ...rest]: readonly Term[]): string | undefined {
  const value = spell(before)?.inCall;
  if (value === undefined || typeof name !== "string") return undefined;
  const filter = name.replace(/:$/, "");
  // Parentheses hold either one argument, as in Go, or all of them, as in Jinja.
  const args = argumentsOf(rest) ?? argumentsOf(rest.flat());
  return args && (filterCall(filter, value, args) ?? functionCall(filter, [...args, value]));
}

/** `upper x`, `default 1 .x` or `eq .a .b`. */
function prefixCall([name, ...rest]: readonly Term[]): string | undefined {
  const args = argumentsOf(rest);
  if (typeof name !== "string" || args === undefined) return undefined;
  // Go has the value last, and Handlebars has it first.
  const valueAt = LITERAL.test(args.at(-1) ?? "") ? 0 : args.length - 1;
  const others = args.filter((_, index) => index !== valueAt);
  return filterCall(name, args[valueAt] ?? "", others) ?? functionCall(name, args);
}

function argumentsOf(terms: readonly Term[]): string[] | undefined {
  const args = terms.map((term) => spellTerm(term)?.inCall);
  return args.every((arg) => arg !== undefined) ? args : undefined;
}
