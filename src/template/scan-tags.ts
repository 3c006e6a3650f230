// Finds a template's tags, in order. mustache's own parser would stop at the first fault, and is slow on long text.
import Mustache from "mustache";
import type { Delimiters } from "./nodes.js";

export const UNCLOSED = "unclosed";

export interface RawTag {
  /** Mustache's: one of `# ^ / > & = !`, or empty. A triple tag has `&`. `UNCLOSED` for an opener with no closer. */
  readonly sigil: string;
  /** For an unclosed tag, the closer that it lacks. */
  readonly name: string;
  readonly nameStart: number;
  readonly start: number;
  readonly end: number;
  readonly delimiters: Delimiters;
}

const SPACE = /^\s+/;
const SIGIL = /^[#^/>{&=!]/;

/** The delimiters that a text such as `<% %>` names. */
export function delimitersIn(text: string): Delimiters | undefined {
  const match = /^([^\s=]+)\s+([^\s=]+)$/.exec(text.trim());
  return match?.[1] && match[2] ? [match[1], match[2]] : undefined;
}

export function scanTags(text: string, initial: Delimiters): RawTag[] {
  const tags: RawTag[] = [];
  const finder = new TagFinder(text);
  let delimiters = initial;
  for (let tag = finder.next(delimiters); tag !== undefined; tag = finder.next(delimiters)) {
    tags.push(tag);
    if (tag.sigil === "=") delimiters = delimitersIn(tag.name) ?? delimiters;
  }
  return tags;
}

class TagFinder {
  private readonly scanner: Mustache.Scanner;
  private readonly patterns = new Map<string, Map<string, RegExp>>();
  /** Closers that the rest of the text lacks, so that many unclosed tags do not each read to its end. */
  private readonly absentClosers = new Set<string>();

  constructor(private readonly text: string) {
    this.scanner = new Mustache.Scanner(text);
  }

  next(delimiters: Delimiters): RawTag | undefined {
    const { scanner, text } = this;
    const [open, close] = delimiters;
    if (!this.skipTo(open)) return undefined;
    const start = scanner.pos;
    this.moveTo(start + open.length);
    scanner.scan(SPACE);
    const sigil = scanner.scan(SIGIL);
    const closer = sigil === "{" ? `}${close}` : sigil === "=" ? `=${close}` : close;
    scanner.scan(SPACE);
    const nameStart = scanner.pos;

    if (this.skipToCloser(sigil, open, closer)) {
      const name = text.slice(nameStart, scanner.pos).trimEnd();
      this.moveTo(scanner.pos + closer.length);
      return { sigil: sigil === "{" ? "&" : sigil, name, nameStart, start, end: scanner.pos, delimiters };
    }
    this.moveTo(nameStart);
    this.skipTo(open);
    const [firstLine = ""] = text.slice(start, scanner.pos).split(/[\r\n]/, 1);
    return { sigil: UNCLOSED, name: closer, nameStart, start, end: start + firstLine.length, delimiters };
  }

  /** False if the tag has no closer of its own. */
  private skipToCloser(sigil: string, open: string, closer: string): boolean {
    const { scanner, text } = this;
    if (this.absentClosers.has(closer)) return false;
    const nameStart = scanner.pos;
    if (sigil !== "!" && sigil !== "=") {
      if (!this.skipTo(closer, open)) return false;
      if (text.startsWith(closer, scanner.pos)) return true;
      const overlapsCloser = text.slice(scanner.pos, scanner.pos + open.length + closer.length - 1).includes(closer);
      if (!overlapsCloser && !mayHoldOpener(text.slice(nameStart, scanner.pos), open)) return false;
    }
    if (this.skipTo(closer)) return true;
    this.absentClosers.add(closer);
    return false;
  }

  /** Stops before the next `mark`, or before `otherMark` if that comes first. False at the end of the text. */
  private skipTo(mark: string, otherMark = mark): boolean {
    this.scanner.scanUntil(this.patternFor(mark, otherMark));
    return !this.scanner.eos();
  }

  private patternFor(mark: string, otherMark: string): RegExp {
    let pattern = this.patterns.get(mark)?.get(otherMark);
    if (pattern === undefined) {
      pattern = new RegExp(mark === otherMark ? escaped(mark) : `${escaped(mark)}|${escaped(otherMark)}`);
      const known = this.patterns.get(mark) ?? new Map<string, RegExp>();
      this.patterns.set(mark, known.set(otherMark, pattern));
    }
    return pattern;
  }

  private moveTo(offset: number): void {
    this.scanner.pos = offset;
    this.scanner.tail = this.text.slice(offset);
  }
}

/** Whether an opening delimiter after this start of a name is just text, as it is in a call or a string. */
function mayHoldOpener(nameSoFar: string, open: string): boolean {
  return /^[([]/.test(open) || /^(?:\*|(?:else\s+)?if)?\s*\(|"/.test(nameSoFar);
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
