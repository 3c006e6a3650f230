// What the readers of layers share: placed collections, numbers that keep their digits, and syntax errors.
import { countItem } from "../../diagnostics/budget.js";
import { CURLY_QUOTE, lookalikeFault } from "../../diagnostics/lookalikes.js";
import { type Failure, failure } from "../../diagnostics/problem.js";
import type { Source, Span } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { duplicateFailure } from "../../edn/duplicate.js";
import { integerOf, withSpelling } from "../../edn/numbers.js";
import type { SpanTable } from "../../edn/span-table.js";
import type { Value } from "../../edn/values.js";

export interface Document {
  readonly form: Value;
  readonly span: Span;
}

/** A value and where it is written. */
export interface Placed {
  readonly value: Value;
  readonly start: number;
  readonly end: number;
}

export type PlacedEntry = readonly [key: Placed, value: Placed];

export function documentOf(source: Source, { value, start, end }: Placed): Document {
  return { form: value, span: source.span(start, end) };
}

export function placedVector(table: SpanTable, items: readonly Placed[], start: number, end: number): Placed {
  countItem(table.source, start);
  const offsets: number[] = [];
  for (const item of items) offsets.push(item.start, item.end);
  const vector = new ArrayVector(items.map((item) => item.value));
  return { value: table.place(vector, start, end, offsets), start, end };
}

/** Throws if a key stands twice. */
export function placedMap(table: SpanTable, entries: readonly PlacedEntry[], start: number, end: number): Placed {
  countItem(table.source, start);
  const offsets: number[] = [];
  for (const [key, value] of entries) offsets.push(key.start, key.end, value.start, value.end);
  const keys = entries.map((entry) => entry[0].value);
  const values = entries.map((entry) => entry[1].value);
  const map = table.place(new ArrayMap(keys, values), start, end, offsets);
  if (map.firstDuplicate() >= 0) throw duplicateFailure(map, map, 2);
  return { value: map, start, end };
}

/** An integer or a fraction in decimal digits, which prints as it is written. */
export function decimalNumber(token: string): Value {
  return withSpelling(/[.eE]/.test(token) ? Number(token) : integerOf(BigInt(token)), token);
}

/** The failure for what pasting brings along, if it stands at `offset`: a curly quote, a no-break space, a fence. */
export function lookalikeAt(source: Source, offset: number): Failure | undefined {
  if (source.text.startsWith("```", offset)) {
    return syntaxFailure(source, offset, "a Markdown code fence stands in the file", "remove the lines with ```");
  }
  const fault = lookalikeFault(source.text.charAt(offset));
  return fault && syntaxFailure(source, offset, fault.message, fault.help);
}

export function syntaxFailure(source: Source, offset: number, message: string, ...help: string[]): Failure {
  const span = source.span(offset, Math.min(offset + 1, source.text.length));
  return failure({ code: "layer-syntax", message, span, help, secret: source.sensitive });
}

/** The start of a line, up to where indentation, a separator or an opening quote is due. */
const BEFORE_LOOKALIKE = /^(?: *|[^#"'\n]*?(?:[:=] ?|- ))(?=[\u00a0\u2007\u202f\u201c\u201e\u2018])/m;

/** A library's complaint, which may quote the file. If a look-alike is the likely cause, that is named instead. */
export function libraryFailure(source: Source, offset: number, complaint: string): Failure {
  // A parser may notice only on the next line.
  const { lineStart, lineEnd } = source.positionOf(offset);
  const from = source.positionOf(Math.max(lineStart - 1, 0)).lineStart;
  const before = BEFORE_LOOKALIKE.exec(source.text.slice(from, lineEnd));
  const lookalike = lookalikeAt(source, before ? from + before.index + before[0].length : offset);
  const quotesFile = /["<]|characters: /.test(complaint);
  return lookalike ?? syntaxFailure(source, offset, quotesFile ? userText(complaint) : complaint);
}

/** The failure for a bare value that curly quotes enclose: they would become a part of the text. */
export function curlyQuotesAround(source: Source, start: number, end: number): Failure | undefined {
  const { text } = source;
  const isEnclosed = end - start > 1 && CURLY_QUOTE.test(text.charAt(start)) && CURLY_QUOTE.test(text.charAt(end - 1));
  return isEnclosed ? lookalikeAt(source, start) : undefined;
}
