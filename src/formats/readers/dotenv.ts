// The dotenv package reads each value. It gives no places and passes over what it cannot read, so lines are found here.
import { countItem } from "../../diagnostics/budget.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { SpanTable } from "../../edn/span-table.js";
import { Keyword } from "../../edn/values.js";
import { type Assignment, isQuote, linesOf } from "../dotenv/lines.js";
import {
  curlyQuotesAround,
  type Document,
  documentOf,
  lookalikeAt,
  type PlacedEntry,
  placedMap,
  syntaxFailure,
} from "./document.js";
import { doubtAbout } from "./dotenv-doubts.js";

const dotenvPackage = (): typeof import("dotenv") => require("dotenv");

export function readDotenvLayer(source: Source, warn?: (problem: Problem) => void): Document | undefined {
  const entries: PlacedEntry[] = [];
  for (const { start, assignment, commentStart } of linesOf(source.text)) {
    if (assignment !== undefined) {
      entries.push(readEntry(source, assignment));
      if (warn) warnOfDoubt(source, assignment, warn);
    } else if (commentStart > start) {
      const firstOdd = start + source.text.slice(start, commentStart).search(/[^\w .-]|$/);
      const help = "a name has letters, digits and _; a comment starts with #";
      throw lookalikeAt(source, firstOdd) ?? syntaxFailure(source, start, "this line is not NAME=value", help);
    }
  }
  const [first, last] = [entries[0], entries.at(-1)];
  if (first === undefined || last === undefined) return undefined;
  return documentOf(source, placedMap(new SpanTable(source), entries, first[0].start, last[1].end));
}

function warnOfDoubt(source: Source, assignment: Assignment, warn: (problem: Problem) => void): void {
  const doubt = doubtAbout(source.text, assignment);
  if (doubt === undefined) return;
  const span = source.span(assignment.valueStart, assignment.valueEnd);
  warn({ code: "ambiguous-value", message: doubt.message, span, help: [doubt.help], secret: source.sensitive });
}

function readEntry(source: Source, { nameStart, nameEnd, valueStart, valueEnd, isQuoted }: Assignment): PlacedEntry {
  countItem(source, nameStart);
  countItem(source, valueStart);
  const written = source.text.slice(valueStart, valueEnd);
  const quote = written.charAt(0);
  if (!isQuoted && isQuote(quote) && !written.includes(quote, 1)) {
    throw syntaxFailure(source, valueStart, "this quote is never closed", `end the value with a straight ${quote}`);
  }
  const curly = curlyQuotesAround(source, valueStart, valueEnd);
  if (curly) throw curly;
  // The package would end a bare value at any #, where sh and Compose need white space before a comment.
  const keepsHash = !isQuoted && written.includes("#");
  const value = keepsHash ? written : (dotenvPackage().parse(`name=${written}`).name ?? "");
  return [
    { value: Keyword.of(source.text.slice(nameStart, nameEnd)), start: nameStart, end: nameEnd },
    { value, start: valueStart, end: valueEnd },
  ];
}
