// What a scanner finds in one copy. No scanner judges the text: whatever it cannot follow stays plain text.
import { Place } from "./place.js";

/**
 * - `typed`: its spelling gives its type, as with a bare value in YAML.
 * - `untyped`: the format knows only text, but `3` is surely meant as a number.
 * - `text`: it is in quotes.
 * - `code`: an alias, a reference or an expression.
 */
type Reading = "typed" | "untyped" | "text" | "code";

/** Where a value stands. */
export interface Spot {
  /** With its quotes. */
  readonly start: number;
  readonly end: number;
  /** Its quotes, or the indentation of a block. */
  readonly open: string;
  readonly close: string;
  /** What it says, without escapes. */
  readonly text: string;
  readonly reading: Reading;
  readonly place: Place;
  /** The values of a list that has one line. */
  readonly items?: readonly Spot[] | undefined;
  /** Whether the format writes a vector as such a list. */
  readonly isVector?: boolean;
  readonly isSecret?: boolean;
}

export interface Opening {
  readonly offset: number;
  readonly place: Place;
}

export type Scanner = (found: Findings) => void;

const ASSIGNMENT = /^(?:-{1,2}[A-Za-z][\w.-]*=|[A-Z_][A-Z\d_]*=|[A-Za-z_][\w.-]*=(?=[^=]))/;
const OPTION = /^--[a-z][\w.-]*$/i;
const WORD = /"[^"]*"(?!\S)|'[^']*'(?!\S)|\S+/g;

export class Findings {
  readonly spots: Spot[] = [];
  /** Where each place starts. */
  readonly openings: Opening[] = [];
  /** Where each document after the first starts. */
  readonly documents: Opening[] = [];

  constructor(
    readonly text: string,
    readonly root: Place = new Place("document", ""),
  ) {}

  open(offset: number, place: Place): Place {
    this.openings.push({ offset, place });
    return place;
  }

  add(spot: Spot): void {
    if (spot.items === undefined) spot.place.noteValue(spot.text);
    this.spots.push(spot);
  }

  /** A value that is read as `bare` unless it is in quotes. */
  spotAt(start: number, end: number, place: Place, bare: Reading, unescaped = asWritten): Spot {
    const quote = this.text.charAt(start);
    if (end - start < 2 || (quote !== '"' && quote !== "'") || this.text[end - 1] !== quote) {
      return this.bareAt(start, end, place, bare);
    }
    const text = unescaped(this.text.slice(start + 1, end - 1), quote);
    return { start, end, open: quote, close: quote, text, reading: "text", place };
  }

  bareAt(start: number, end: number, place: Place, reading: Reading): Spot {
    return { start, end, open: "", close: "", text: this.text.slice(start, end), reading, place };
  }

  /** Whole lines, from the start of the first. Their text is without the first line's indentation. */
  blockAt(start: number, end: number, place: Place): Spot {
    const lines = this.text.slice(start, end).split(/\r?\n/);
    const open = /^ */.exec(lines[0] ?? "")?.[0] ?? "";
    const text = lines.map((line) => (line.startsWith(open) ? line.slice(open.length) : line)).join("\n");
    return { start, end, open, close: "", text, reading: "text", place };
  }

  /** An item of a list. In `NAME=value` and `--name=value`, and after `--name`, that name is the value's. */
  asItem(spot: Spot, previous: Spot | undefined): Spot {
    const start = spot.start + spot.open.length;
    const assignment = ASSIGNMENT.exec(spot.text)?.[0];
    if (assignment !== undefined && this.text.startsWith(assignment, start)) {
      spot.place.label = assignment.slice(0, -1).replace(/^-+/, "");
      const value = this.bareAt(start + assignment.length, spot.end - spot.close.length, spot.place, "untyped");
      return { ...value, text: spot.text.slice(assignment.length) };
    }
    if (previous !== undefined && OPTION.test(previous.text) && !spot.text.startsWith("-")) {
      spot.place.label = previous.text.slice(2);
    }
    return spot;
  }

  /** The words of a command, or of any text that has no syntax of its own. */
  wordsAt(start: number, end: number, place: Place): Spot {
    if (/^[^\s=]+$/.test(this.text.slice(start, end))) return this.spotAt(start, end, place, "untyped");
    const items: Spot[] = [];
    for (const { 0: word, index } of this.text.slice(start, end).matchAll(WORD)) {
      const spot = this.spotAt(start + index, start + index + word.length, place.nextItem(), "untyped");
      items.push(this.asItem(spot, items.at(-1)));
    }
    return { ...this.bareAt(start, end, place, "untyped"), items };
  }

  /** Scans a part that has a syntax of its own, such as a block scalar. To the outer format, all of it is text. */
  scanPart(start: number, end: number, place: Place, scan: Scanner): void {
    const part = new Findings(this.text.slice(start, end), place);
    scan(part);
    const moved = (spot: Spot): Spot => ({
      ...spot,
      start: spot.start + start,
      end: spot.end + start,
      text: part.text.slice(spot.start + spot.open.length, spot.end - spot.close.length),
      reading: spot.reading === "typed" ? "untyped" : spot.reading,
      items: spot.items?.map(moved),
      isVector: false,
    });
    for (const spot of part.spots) this.spots.push(moved(spot));
    for (const opening of part.openings) this.open(opening.offset + start, opening.place);
  }
}

function asWritten(text: string, _quote: string): string {
  return text;
}

/** The escapes that JSON, YAML, TOML and HCL share. Any other is left as it is written. */
export function withoutEscapes(text: string, quote: string): string {
  if (quote === "'") return text.replaceAll("''", "'");
  return text.replace(/\\(["\\nrt])/g, (_, char: string) => ({ n: "\n", r: "\r", t: "\t" })[char] ?? char);
}

/** Each line that is not blank, without the white space round it. */
export function* trimmedLines(text: string): Generator<{ line: string; start: number; end: number }> {
  for (const { 0: whole, index } of text.matchAll(/\S[^\r\n]*/g)) {
    const line = whole.trimEnd();
    yield { line, start: index, end: index + line.length };
  }
}
