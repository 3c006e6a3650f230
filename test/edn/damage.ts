// Damages one bracket or quote of a text, and follows the help that the error gives.
import { Failure } from "../../src/diagnostics/problem.js";
import { Source } from "../../src/diagnostics/source.js";
import { printEdn } from "../../src/edn/print.js";
import { readEachForm, readOnlyForm } from "../../src/edn/read.js";
import { Tokens } from "../../src/edn/repair/tokens.js";

/** The data as text, or the problems. */
export function read(text, dialect = "context") {
  const source = new Source("test", text);
  const forms = [];
  try {
    if (dialect === "code") readEachForm(source, { dialect, resolveAlias: () => "a" }, (form) => forms.push(form));
    else forms.push(readOnlyForm(source, { dialect })?.form ?? null);
    return { data: forms.map((form) => printEdn(form)).join("\n") };
  } catch (caught) {
    if (!(caught instanceof Failure)) throw caught;
    return { problems: caught.problems };
  }
}

export const lineOf = (text, offset) => text.slice(0, offset).split("\n").length;

/** Does what the first help says, from its words alone. */
export function followHelp(text, { help, span }) {
  const words =
    /^(add|end it with|remove the|change the) (\S+) (?:at the end|(?:before|in) column (\d+)) of (?:this line|line (\d+))(?: to (\S+))?$/;
  const match = words.exec(help?.[0] ?? "");
  if (!match) return text;
  const [, verb, bracket, column, line = lineOf(text, span.start), replacement = ""] = match;
  const lines = text.split("\n");
  const chars = [...lines[line - 1]];
  const at = column === undefined ? chars.length - (chars.at(-1) === "\r" ? 1 : 0) : column - 1;
  if (verb === "add" || verb === "end it with") chars.splice(at, 0, bracket);
  else chars.splice(at, bracket.length, replacement);
  lines[line - 1] = chars.join("");
  return lines.join("\n");
}

/** `shown` is where the error belongs: a string's opening quote, if it has lost its closing one. */
function removals(text, place) {
  const found = [];
  for (const token = new Tokens(text); token.next(); ) {
    const at = place(token);
    if (at !== undefined) found.push({ at, shown: token.start });
  }
  return (pick) => {
    const { at, shown } = found[pick % found.length] ?? { at: text.length, shown: 0 };
    return { text: text.slice(0, at) + text.slice(at + 1), line: lineOf(text, shown) };
  };
}

function additions(text, chars) {
  return (pick) => {
    const at = Math.floor(pick / chars.length) % text.length;
    const damaged = text.slice(0, at) + chars[pick % chars.length] + text.slice(at);
    // Nobody can type between the two characters of a line break.
    return { text: text[at - 1] === "\r" ? text : damaged, line: lineOf(text, at) };
  };
}

const lastOf = (kind) => (token) => (token.kind === kind ? token.end - 1 : undefined);
const openingQuote = (token) => (token.kind === "string" ? token.text.indexOf('"', token.start) : undefined);

export const DAMAGES = {
  "a closer removed": (text) => removals(text, lastOf("closer")),
  "a closer added": (text) => additions(text, ")]}"),
  "an opener removed": (text) => removals(text, lastOf("opener")),
  "an opener added": (text) => additions(text, "([{"),
  "a closing quote removed": (text) => removals(text, lastOf("string")),
  "an opening quote removed": (text) => removals(text, openingQuote),
  "a quote added": (text) => additions(text, '"'),
};

/** Undefined if the damaged text still parses, as it does after damage to a comment. */
export function trial(text, kind, pick, dialect = "context") {
  const damaged = DAMAGES[kind](text)(pick);
  const problem = read(damaged.text, dialect).problems?.[0];
  if (problem === undefined) return undefined;
  return {
    ...damaged,
    problem,
    isRightLine: lineOf(damaged.text, problem.span.start) === damaged.line,
    isRestored: read(followHelp(damaged.text, problem), dialect).data === read(text, dialect).data,
  };
}
