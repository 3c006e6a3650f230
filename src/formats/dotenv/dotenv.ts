// A dotenv file must mean the same to `sh` and to the dotenv package, which knows no escapes but \n and \r.
import type { Failure } from "../../diagnostics/problem.js";
import { afterBackslash, isEscaped } from "../characters.js";
import { fillComment } from "../comments.js";
import { type Draft, unsafePlace } from "../draft.js";
import { type FlatSyntax, flatDocument } from "../flatten.js";
import type { Format } from "../format.js";
import { afterDollar, holdable, isOrdinary, variableName, variableNameOf } from "../shell/quoting.js";
import { type Assignment, isQuote, linesOf } from "./lines.js";

const LINES: FlatSyntax = {
  name: "dotenv",
  nameOf: variableNameOf,
  lineOf: (name, text) => `${name}=${valueLiteral(text)}`,
};

const UNFIT_FOR_SINGLE_QUOTES = /['\r]/;
const UNFIT_FOR_DOUBLE_QUOTES = /["$`\r]|\\(?:[\\nr\n]|$)/;
/**
 * The package takes `\'` for an escape if the next quote in the file could end the value. This comment's first quote
 * cannot.
 */
const AFTER_FINAL_BACKSLASH = " # the last 'backslash' is text";

export const dotenv: Format = { fill, encode: (value) => flatDocument(value, LINES) };

function valueLiteral(text: string): string {
  return text === "" || isOrdinary(text) ? text : quoted(text, "'");
}

/** In `preferred` quotes if they can hold the text, and else in the others. */
function quoted(text: string, preferred: string): string {
  const fitsSingle = !UNFIT_FOR_SINGLE_QUOTES.test(holdable(text));
  const fitsDouble = !UNFIT_FOR_DOUBLE_QUOTES.test(text);
  if (fitsDouble && (preferred === '"' || !fitsSingle)) return `"${text}"`;
  if (fitsSingle) return `'${text}'${text.endsWith("\\") ? AFTER_FINAL_BACKSLASH : ""}`;
  const what = text.includes("\r") ? "a carriage return" : 'a single quote together with ", $, ` or a backslash';
  throw unsafePlace(
    `sh and dotenv agree on no way to write ${what}`,
    "encode it with (porter/base64 …), or use --format shell if only a shell reads the file",
  );
}

function fill(draft: Draft): void {
  for (const { start, assignment, commentStart, end } of linesOf(draft.text)) {
    if (assignment === undefined) {
      const help = "write NAME={{…}}; --value writes a whole map, and {{{…}}} puts in lines as they are";
      draft.refuse(start, commentStart, unsafePlace("this tag stands on a line that is not NAME=value", help));
    } else if (draft.hasHole(start, commentStart)) fillAssignment(draft, assignment);
    fillComment(draft, commentStart, end, "#");
  }
}

function fillAssignment(draft: Draft, assignment: Assignment): void {
  const { nameStart, nameEnd, valueStart, valueEnd } = assignment;
  if (draft.hasHole(nameStart, nameEnd)) {
    draft.rewrite(nameStart, nameEnd, () => variableName(draft.joined(nameStart, nameEnd)));
  }
  if (!draft.hasHole(valueStart, valueEnd)) return;
  // With a space beside the =, sh would run the name or the value as a command.
  if (valueStart - nameEnd > 1) draft.replace(nameEnd, valueStart, "=");
  // To sh, a # straight after the closing quote is more of the value.
  const gap = draft.text[valueEnd] === "#" ? " " : "";
  const ownQuote = draft.text.slice(valueStart + 1, valueEnd - 1).includes("'");
  const suspect = ownQuote ? UNFIT_FOR_DOUBLE_QUOTES : UNFIT_FOR_SINGLE_QUOTES;
  draft.rewrite(valueStart, valueEnd, () => valueText(draft, assignment) + gap, suspect);
}

function valueText(draft: Draft, { valueStart, valueEnd, isQuoted }: Assignment): string {
  const first = draft.text.charAt(valueStart);
  if (first === "`" || (isQuote(first) && !isQuoted)) {
    throw unsafePlace("sh and dotenv read the quotes of this value in different ways", "leave the quotes to porter");
  }
  const [start, end] = isQuoted ? [valueStart + 1, valueEnd - 1] : [valueStart, valueEnd];
  const template = draft.text.slice(start, end);
  const hasOwnSyntax = first !== "'" && (isQuoted ? /[$`\\]/ : /[$`]/).test(template);
  if (hasOwnSyntax) return besideExpansions(draft, start, end, isQuoted);
  // The template's own line ends read as LF.
  const text = draft.joined(start, end, holdable, template.replaceAll("\r\n", "\n"));
  return isQuoted ? quoted(text, first) : valueLiteral(text);
}

/** The template has a `$NAME` or an escape of its own, which single quotes would switch off. */
function besideExpansions(draft: Draft, start: number, end: number, isQuoted: boolean): string {
  const template = draft.text.slice(start, end);
  let needsQuotes = isQuoted;
  const escapeText = (text: string, hole: number): string => {
    if (isEscaped(draft.text, hole)) throw afterBackslash();
    if (draft.text[hole - 1] === "$" && !isEscaped(draft.text, hole - 1)) throw afterDollar();
    if (text === "" || isOrdinary(text)) return text;
    const before = draft.text.slice(start, hole);
    const isNested = /\$\(|`/.test(before) || before.lastIndexOf("${") > before.lastIndexOf("}");
    const cannotAddQuotes = !isQuoted && /["'\\]/.test(template);
    if (isNested || cannotAddQuotes || UNFIT_FOR_DOUBLE_QUOTES.test(holdable(text))) throw besideExpansionsFailure();
    needsQuotes = true;
    return text;
  };
  // Without braces, a value would lengthen the name of the variable before it.
  const shape = template.replace(/\\.|\$([a-zA-Z_]\w*)(?=\0)/g, (match, name?: string) =>
    name ? `\${${name}}` : match,
  );
  const text = draft.joined(start, end, escapeText, shape);
  return needsQuotes ? `"${text}"` : text;
}

function besideExpansionsFailure(): Failure {
  return unsafePlace(
    "this value needs single quotes, which would switch off the $ or the backslash in the template's own text",
    "give the value a variable of its own, or use --format shell if only a shell reads the file",
  );
}
