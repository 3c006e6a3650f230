// A dotenv file must mean the same to sh, the dotenv package, Compose and systemd.
import type { Failure, Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Value } from "../../edn/values.js";
import { afterBackslash, isEscaped } from "../characters.js";
import { commentEscape } from "../comments.js";
import { type Draft, unsafePlace } from "../draft.js";
import { flatDocument } from "../flatten.js";
import type { Format } from "../format.js";
import { afterDollar, holdable, isOrdinary, variableName, variableNameOf } from "../shell/quoting.js";
import { type Assignment, isQuote, linesOf } from "./lines.js";
import {
  doubtInDoubleQuotes,
  type OnDoubt,
  quoted,
  UNFIT_FOR_DOUBLE_QUOTES,
  UNFIT_FOR_SINGLE_QUOTES,
  valueLiteral,
} from "./quoting.js";

/** Before version 254, systemd joins the next line to a comment that ends in a backslash. */
const CONTINUATION = /(?<!\\)(?:\\\\)*\\(?=\r?\n|$)/g;

export const dotenv: Format = {
  extensions: [".env"],
  fill,
  encode,
};

function encode(value: Value, warn?: (problem: Problem) => void): string {
  const lineOf = (name: string, text: string): string => {
    const onDoubt: OnDoubt = (problem) => warn?.({ ...problem, message: `${userText(name)}: ${problem.message}` });
    return `${name}=${valueLiteral(text, onDoubt)}`;
  };
  return flatDocument(value, { name: "dotenv", nameOf: variableNameOf, lineOf });
}

function fill(draft: Draft): void {
  for (const { start, assignment, commentStart, end } of linesOf(draft.text)) {
    if (assignment === undefined) {
      const help = "write NAME={{…}}; --value writes a whole map, and {{{…}}} puts in lines as they are";
      draft.refuse(start, commentStart, unsafePlace("this tag stands on a line that is not NAME=value", help));
    } else if (draft.hasHole(start, commentStart)) fillAssignment(draft, assignment, commentStart);
    if (draft.hasHole(commentStart, end)) fillComment(draft, commentStart, end);
  }
}

function fillComment(draft: Draft, start: number, end: number): void {
  const escapeText = commentEscape(draft, start, "#");
  const comment = draft.joined(start, end, escapeText);
  const mended = comment.replace(CONTINUATION, "$& ");
  if (mended === comment) draft.fill(start, end, escapeText);
  else draft.replace(start, end, mended);
}

function fillAssignment(draft: Draft, assignment: Assignment, commentStart: number): void {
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
  draft.rewrite(valueStart, valueEnd, () => valueText(draft, assignment, commentStart) + gap, suspect);
}

function valueText(draft: Draft, { valueStart, valueEnd, isQuoted }: Assignment, commentStart: number): string {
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
  const onDoubt: OnDoubt = (problem) => draft.warn(doubtedHole(draft, start, end), problem);
  if (isQuoted) return quoted(text, first, onDoubt);
  // Compose finds the comment after a bare value only if there is a value, and a space before the #.
  const hidesComment = draft.text[commentStart] === "#" && (text === "" || draft.text[commentStart - 1] !== " ");
  return hidesComment ? quoted(text, "'", onDoubt) : valueLiteral(text, onDoubt);
}

function doubtedHole(draft: Draft, start: number, end: number): number {
  const holes = draft.holesIn(start, end);
  return holes.find((hole) => /\\|\p{Noncharacter_Code_Point}/u.test(draft.textAt(hole))) ?? draft.nextHole(start);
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
    doubtInDoubleQuotes(text, (problem) => draft.warn(hole, problem));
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
