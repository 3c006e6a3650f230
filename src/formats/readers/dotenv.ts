// The dotenv package reads each value. It gives no places and passes over what it cannot read, so lines are found here.
import type { Source } from "../../diagnostics/source.js";
import { SpanTable } from "../../edn/span-table.js";
import { Keyword } from "../../edn/values.js";
import { type Assignment, isQuote, linesOf } from "../dotenv/lines.js";
import { dotenvPackage } from "../library.js";
import {
  curlyQuotesAround,
  type Document,
  documentOf,
  lookalikeAt,
  type PlacedEntry,
  placedMap,
  syntaxFailure,
} from "./document.js";

export function readDotenvLayer(source: Source): Document | undefined {
  const entries: PlacedEntry[] = [];
  for (const { start, assignment, commentStart } of linesOf(source.text)) {
    if (assignment !== undefined) entries.push(readEntry(source, assignment));
    else if (commentStart > start) {
      const firstOdd = start + source.text.slice(start, commentStart).search(/[^\w .-]|$/);
      const help = "a name has letters, digits and _; a comment starts with #";
      throw lookalikeAt(source, firstOdd) ?? syntaxFailure(source, start, "this line is not NAME=value", help);
    }
  }
  const [first, last] = [entries[0], entries.at(-1)];
  if (first === undefined || last === undefined) return undefined;
  return documentOf(source, placedMap(new SpanTable(source), entries, first[0].start, last[1].end));
}

function readEntry(source: Source, { nameStart, nameEnd, valueStart, valueEnd, isQuoted }: Assignment): PlacedEntry {
  const written = source.text.slice(valueStart, valueEnd);
  const quote = written.charAt(0);
  if (!isQuoted && isQuote(quote) && !written.includes(quote, 1)) {
    throw syntaxFailure(source, valueStart, "this quote is never closed", `end the value with a straight ${quote}`);
  }
  const curly = curlyQuotesAround(source, valueStart, valueEnd);
  if (curly) throw curly;
  const value = dotenvPackage().parse(`name=${written}`).name ?? "";
  return [
    { value: Keyword.of(source.text.slice(nameStart, nameEnd)), start: nameStart, end: nameEnd },
    { value, start: valueStart, end: valueEnd },
  ];
}
