// Says what an edit found, and how to make it.

import { CURLY_QUOTE } from "../../diagnostics/lookalikes.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { CURLY_CLOSER_HELP } from "../scanner.js";
import { applyEdit, type Edit } from "./edits.js";
import type { Choice } from "./search.js";
import { CLOSERS, Tokens } from "./tokens.js";

/** `from` is the place that the error shows. */
function placeText(source: Source, at: number, from: number, isAddition: boolean): string {
  const { line, lineStart, lineEnd } = source.positionOf(at);
  const lineName = line === source.positionOf(from).line ? "this line" : `line ${line}`;
  if (isAddition && source.text.slice(at, lineEnd).trim() === "") return `at the end of ${lineName}`;
  return `${isAddition ? "before" : "in"} column ${source.countCharacters(lineStart, at) + 1} of ${lineName}`;
}

function instruction(source: Source, { at, remove, add }: Edit, from: number): string {
  const place = placeText(source, at, from, remove === "");
  if (remove === "") return `add ${add} ${place}`;
  return add === "" ? `remove the ${remove} ${place}` : `change the ${remove} ${place} to ${add}`;
}

/** Where the string starts that an added quote belongs to. */
function stringStart(source: Source, edit: Edit, earlier: readonly Edit[]): number {
  const text = [...earlier, edit].reduceRight(applyEdit, source.text);
  const shift = earlier.reduce((sum, { add, remove }) => sum + add.length - remove.length, 0);
  const token = new Tokens(text);
  while (token.end <= edit.at + shift) if (!token.next()) return edit.at;
  return (token.char === "#" ? token.start + 1 : token.start) - shift;
}

function finding(source: Source, edit: Edit, earlier: readonly Edit[]): { message: string; at: number } {
  const { at, remove, add } = edit;
  if (add === '"') {
    const start = stringStart(source, edit, earlier);
    return { message: start < at ? "this string is never closed" : "this string has no opening quote", at: start };
  }
  if (remove === "") return { message: `${add.length > 1 ? add : `a ${add}`} is missing here`, at };
  if (add !== "") return { message: `this ${remove} should be a ${add}`, at };
  if (remove === '"') return { message: "this quote has no partner", at };
  return { message: `this ${remove} is ${CLOSERS.includes(remove.charAt(0)) ? "one too many" : "never closed"}`, at };
}

function endingHelp(source: Source, start: number, end: number): string {
  const isCurly = CURLY_QUOTE.test(source.text.charAt(end - 1));
  return isCurly ? CURLY_CLOSER_HELP : `end it with " ${placeText(source, end, start, true)}`;
}

function editProblem(source: Source, { edit, rival }: Choice, earlier: readonly Edit[]): Problem {
  const { message, at } = finding(source, edit, earlier);
  const help = [edit.add === '"' && at < edit.at ? endingHelp(source, at, edit.at) : instruction(source, edit, at)];
  if (rival !== undefined) help.push(`or, if that is not what you meant, ${instruction(source, rival, at)}`);
  const followsEscape = edit.add === '"' && source.text.endsWith('\\"', edit.at);
  if (followsEscape) help.push('\\" does not end a string; for a backslash itself, write \\\\');
  if (edit.remove === '"') help.push('a quote inside a string is written \\"');
  return { code: "edn-syntax", message, span: source.span(at), help, secret: source.sensitive };
}

/** `choices` are in the order of the text. */
export function editProblems(source: Source, choices: readonly Choice[]): Problem[] {
  const edits = choices.map(({ edit }) => edit);
  return choices.map((choice, index) => editProblem(source, choice, edits.slice(0, index)));
}
