// What a run's layers tell about its secrets. A value's own trail says whether it is secret; this serves where there
// is no trail: the rest of a source line, a key, and what a program or a helper prints.
import { blankedText, stars } from "./blank.js";
import type { Code } from "./codes.js";
import type { Problem } from "./problem.js";
import type { Source, Span } from "./source.js";
import { TextFinder, type TextRange } from "./text-finder.js";
import { MASK, withUserText } from "./user-text.js";

export interface SecretFacts {
  /** Where a secret is written, or a value that takes a secret's place or gives way to one. */
  readonly spans?: readonly Span[];
  /** The secrets, as text. */
  readonly texts?: readonly string[];
  /** Secrets that were read as keys, or as parts of keys. */
  readonly keys?: readonly string[];
  /** Whether a source may hold secrets at places that are not known. */
  readonly suspects?: (source: Source) => boolean;
}

/** A shorter secret is too likely to be an ordinary word as well. */
const SHORTEST_DISTINCT = 6;
/** How far before an excerpt a secret that reaches into it is sought. */
const LOOK_BACK = 200;
/** The problems that quote a source which could not be read. */
const READING_CODES: readonly Code[] = ["edn-syntax", "layer-syntax", "duplicate-key", "bad-set"];

/** All facts, arranged for asking. */
class Index {
  /** By a source's text, since each environment has a source of its own for the same flag. */
  private readonly ranges = new Map<string, TextRange[]>();
  readonly keys: TextFinder;
  readonly distinct: TextFinder;
  private anySpelling: TextFinder | undefined;

  constructor(private readonly facts: readonly SecretFacts[]) {
    for (const { source, start, end } of facts.flatMap(({ spans = [] }) => spans)) {
      const ranges = this.ranges.get(source.text) ?? [];
      this.ranges.set(source.text, ranges);
      ranges.push([start, end]);
    }
    for (const [text, ranges] of this.ranges) this.ranges.set(text, joined(ranges));
    this.keys = new TextFinder(facts.flatMap(({ keys = [] }) => keys).flatMap((key) => [key, escaped(key)]));
    const written = this.texts().flatMap((text) => [text, escaped(text)]);
    this.distinct = new TextFinder(written.filter((text) => text.length >= SHORTEST_DISTINCT));
  }

  /** Also the short secrets, and the usual encodings. */
  get all(): TextFinder {
    this.anySpelling ??= new TextFinder(this.texts().flatMap(spellingsOf));
    return this.anySpelling;
  }

  suspects(source: Source): boolean {
    return this.facts.some(({ suspects }) => suspects?.(source));
  }

  rangesOver({ source, start, end }: Span): TextRange[] {
    const ranges = this.ranges.get(source.text) ?? [];
    return ranges.slice(
      countWhile(ranges, (range) => range[1] <= start),
      countWhile(ranges, (range) => range[0] < end),
    );
  }

  /** A secret of several lines is shown a line at a time. */
  private texts(): string[] {
    const whole = this.facts.flatMap(({ texts = [] }) => texts);
    return [...new Set(whole.flatMap((text) => [text, ...text.split(/[\r\n]+/).map((line) => line.trim())]))];
  }
}

export class KnownSecrets {
  private readonly finders: (() => SecretFacts)[] = [];
  private known: Index | undefined;

  /** `find` is called only if there is something to show, so a run that goes well pays nothing. */
  learn(find: () => SecretFacts): void {
    let facts: SecretFacts | undefined;
    this.finders.push(() => {
      facts ??= find();
      return facts;
    });
    this.known = undefined;
  }

  private get index(): Index {
    this.known ??= new Index(this.finders.map((find) => find()));
    return this.known;
  }

  /** Whether any of the text at `span` is a secret. */
  touches(span: Span | undefined): boolean {
    return span !== undefined && this.index.rangesOver(span).length > 0;
  }

  /** Whether a problem's place shows that the values which it quotes are secrets. */
  areQuotedBy({ code, span }: Problem): boolean {
    if (span === undefined || code === "missing-value") return false;
    if (READING_CODES.includes(code) && this.index.suspects(span.source)) return true;
    return this.index.rangesOver(span).some(([start, end]) => start <= span.start && span.end <= end);
  }

  withoutKeys(text: string): string {
    return this.index.keys.replaceIn(text, MASK);
  }

  /** For a message, in which only the parts made from a user's values can spell a secret. */
  maskMessage(message: string): string {
    return this.withoutKeys(withUserText(message, (part) => this.index.distinct.replaceIn(part, MASK)));
  }

  /** For what a program or a helper printed, any of which can spell a secret. */
  maskPrinted(text: string): string {
    return this.withoutKeys(this.index.all.replaceIn(text, MASK));
  }

  /** The text at `span`, with a star for each character of a secret. */
  blanked(span: Span): string {
    const { source, start, end } = span;
    const { index } = this;
    const isAllBlanked = source.sensitive || index.suspects(source);
    let shown = (isAllBlanked ? blankedText(source) : source.text).slice(start, end);
    const cover = ([from, to]: TextRange, textAt: (from: number, to: number) => string): void => {
      const [first, last] = [Math.max(from, start), Math.min(to, end)];
      if (first < last) shown = shown.slice(0, first - start) + textAt(first, last) + shown.slice(last - start);
    };
    const starred = (from: number, to: number): string => stars(source.text.slice(from, to));
    // In EDN, the lookups and functions of a value can stay.
    const blankValue =
      source.kind === "edn" ? (from: number, to: number) => blankedText(source).slice(from, to) : starred;
    for (const range of index.rangesOver(span)) cover(range, blankValue);
    for (const finder of [index.distinct, index.keys]) {
      for (const range of finder.rangesIn(source.text, Math.max(0, start - LOOK_BACK), end)) cover(range, starred);
    }
    return shown;
  }
}

/** As it stands between quotes. */
function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function spellingsOf(text: string): string[] {
  const bytes = Buffer.from(text);
  const encoded = [bytes.toString("base64").replace(/=+$/, ""), encodeURIComponent(bytes.toString())];
  return [text, escaped(text), ...(text.length >= SHORTEST_DISTINCT ? encoded : [])];
}

/** In order, with none overlapping another. */
function joined(ranges: TextRange[]): TextRange[] {
  const apart: [number, number][] = [];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    const last = apart.at(-1);
    if (last !== undefined && start < last[1]) last[1] = Math.max(last[1], end);
    else apart.push([start, end]);
  }
  return apart;
}

/** How many of `ranges` pass `test`, where all that pass come first. */
function countWhile(ranges: readonly TextRange[], test: (range: TextRange) => boolean): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const range = ranges[middle];
    if (range !== undefined && test(range)) low = middle + 1;
    else high = middle;
  }
  return low;
}
