// Data in brackets: JSON and EDN, and the inline collections of YAML, TOML and HCL.
import { matchEnd } from "../../formats/characters.js";
import { type Findings, type Spot, withoutEscapes } from "./findings.js";
import type { Place } from "./place.js";

export interface Dialect {
  /** White space, or one comment. */
  readonly gap: RegExp;
  readonly bare: RegExp;
  /** What follows a key. Without it, keys and values take turns. */
  readonly separator?: RegExp;
  /** The bare values that are not data. */
  readonly code?: RegExp;
}

const JSON_DIALECT: Dialect = {
  gap: /\s+|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/sy,
  bare: /[^\s"{}[\],:]+/y,
  separator: /\s*:/y,
};
const EDN_DIALECT: Dialect = { gap: /\s+|;[^\r\n]*|[#^][\w/.-]*/y, bare: /[^\s"{}[\],;]+/y, code: /^:/ };

interface Collection {
  readonly start: number;
  readonly place: Place;
  readonly isMap: boolean;
  /** How many values had been found before it. */
  readonly spotsBefore: number;
  key: Place | undefined;
  isFlat: boolean;
}

export function scanJson(found: Findings): void {
  scanAll(found, JSON_DIALECT);
}

export function scanEdn(found: Findings): void {
  scanAll(found, EDN_DIALECT);
}

function scanAll(found: Findings, dialect: Dialect): void {
  for (let position = 0; position < found.text.length; ) position = scanValue(found, position, found.root, dialect);
}

/** Scans the one value that starts at `start`, and gives the offset after it. */
export function scanValue(found: Findings, start: number, place: Place, dialect: Dialect): number {
  const scanner = new BracketScanner(found, place, dialect);
  let position = start;
  do position = scanner.scanToken(position);
  while (scanner.open.length > 0 && position < found.text.length);
  return position;
}

class BracketScanner {
  readonly open: Collection[] = [];

  constructor(
    private readonly found: Findings,
    private readonly root: Place,
    private readonly dialect: Dialect,
  ) {}

  scanToken(start: number): number {
    const { text, spots } = this.found;
    const gapEnd = matchEnd(this.dialect.gap, text, start);
    if (gapEnd > start) return gapEnd;
    const char = text.charAt(start);
    const around = this.open.at(-1);
    if (char === "{" || char === "[") {
      const place = this.nextPlace(start);
      if (around !== undefined) around.isFlat = false;
      this.open.push({ start, place, isMap: char === "{", spotsBefore: spots.length, key: undefined, isFlat: true });
    } else if (char === "}" || char === "]") this.close(start + 1);
    else if (char === ",") {
      if (around !== undefined) around.key = undefined;
    } else {
      const end = char === '"' || char === "'" ? quotedEnd(text, start) : matchEnd(this.dialect.bare, text, start);
      if (end > start) return this.scanScalar(start, end);
    }
    return start + 1;
  }

  private scanScalar(start: number, end: number): number {
    const { found, dialect } = this;
    const around = this.open.at(-1);
    const written = found.text.slice(start, end);
    const keyEnd = dialect.separator === undefined ? end : matchEnd(dialect.separator, found.text, end);
    if (around?.isMap && (dialect.separator === undefined ? around.key === undefined : keyEnd > end)) {
      around.key = found.open(start, around.place.entry(written.replace(/^["':]|["']$/g, "")));
      return keyEnd;
    }
    const reading = dialect.code?.test(written) ? "code" : "typed";
    const spot = found.spotAt(start, end, this.nextPlace(start), reading, withoutEscapes);
    found.add(spot.place.kind === "item" ? found.asItem(spot, found.spots.at(-1)) : spot);
    return end;
  }

  private nextPlace(offset: number): Place {
    const around = this.open.at(-1);
    if (around === undefined) return this.root;
    if (!around.isMap) return this.found.open(offset, around.place.nextItem());
    const place = around.key ?? around.place;
    around.key = undefined;
    return place;
  }

  /** A list of simple values on one line is itself a value, so that its length can differ. */
  private close(end: number): void {
    const { found } = this;
    const closed = this.open.pop();
    if (closed === undefined || closed.isMap || !closed.isFlat) return;
    const list = found.bareAt(closed.start, end, closed.place, "typed");
    if (/[\r\n]/.test(list.text)) return;
    const items: Spot[] = found.spots.splice(closed.spotsBefore);
    found.add({ ...list, items, isVector: items.every(({ place }) => place.label === undefined) });
  }
}

/** The offset after the quoted text at `start`. A quote that its line does not close ends with that line. */
export function quotedEnd(text: string, start: number): number {
  const quote = text.charAt(start);
  const pattern = quote === '"' ? /["\\\r\n]/g : /['\r\n]/g;
  for (pattern.lastIndex = start + 1; pattern.test(text); pattern.lastIndex++) {
    const at = pattern.lastIndex - 1;
    const isEscape = text[at] === "\\" || (quote === "'" && text.startsWith("''", at));
    if (!isEscape) return text[at] === quote ? at + 1 : at;
  }
  return text.length;
}
