// What the manifest knows of a file's text: enough to notice an edit, and nothing of its secrets.
import type { Rendered } from "../pipeline/job.js";
import { linesOf, secretLinesOf, withPlainBreaks } from "./secret-lines.js";

/** Lines that hold no secret. */
export interface PublicPart {
  readonly lines: number;
  readonly length: number;
  readonly digest: string;
}

/** Any number of lines that hold secrets. */
export interface SecretPart {
  /** How many labels they have, which the template decides. */
  readonly labels: number;
}

export type Part = PublicPart | SecretPart;

/** The digest of a file with no secret, or else its parts, public and secret by turns. */
export type Fingerprint = string | readonly Part[];

export interface Match {
  /** The lines that held a secret, counted from 0. */
  readonly secretLines: ReadonlySet<number>;
}

/** Gives `wholeSecretLines` of the build. */
type KnownLines = () => ReadonlyMap<string, string>;

const DIGEST_DIGITS = 32;

function digestOf(text: string): string {
  const { hash }: typeof import("node:crypto") = require("node:crypto");
  return hash("sha256", text).slice(0, DIGEST_DIGITS);
}

export function fingerprintOf(file: Rendered): Fingerprint {
  const { text } = file;
  if (file.secretRanges.length === 0) return digestOf(withPlainBreaks(text));
  const parts: Part[] = [];
  let done = 0;
  let labels = 0;
  let lastLabel: string | undefined;
  const addUpTo = (end: number): void => {
    if (labels > 0) parts.push({ labels });
    if (end > done) parts.push(publicPart(withPlainBreaks(text.slice(done, end))));
    labels = 0;
    lastLabel = undefined;
  };
  for (const { start, end, label } of secretLinesOf(file)) {
    if (start > done) addUpTo(start);
    if (label !== lastLabel) labels++;
    lastLabel = label;
    done = end;
  }
  addUpTo(text.length);
  return parts;
}

function publicPart(text: string): PublicPart {
  return { lines: linesOf(text).length, length: text.length, digest: digestOf(text) };
}

/** Undefined if `text` is not the file that the fingerprint was made from, whatever its secrets were. */
export function matchOf(fingerprint: Fingerprint, text: string, known: KnownLines): Match | undefined {
  const plain = withPlainBreaks(text);
  if (typeof fingerprint === "string") return digestOf(plain) === fingerprint ? { secretLines: new Set() } : undefined;

  const file = new Lines(plain);
  const secretLines = new Set<number>();
  let next = 0;
  let publicLine: string | undefined;
  for (const [index, part] of fingerprint.entries()) {
    if ("digest" in part) {
      if (index === 0 && !file.holdsAt(part, 0)) return undefined;
      publicLine = file.lines[next];
      next += part.lines;
      continue;
    }
    const end = file.endOfSecrets(next, fingerprint[index + 1], index + 2 >= fingerprint.length);
    if (end === undefined) return undefined;
    const lines = file.lines.slice(next, end);
    // A short public part, such as a blank line, may have been found too early: inside the secret before it.
    const isStartSure = index < 2 || publicLine === undefined || !lines.includes(publicLine);
    if (lines.length > part.labels && isStartSure && leastLabels(lines, known()) > part.labels) return undefined;
    for (; next < end; next++) secretLines.add(next);
  }
  return next === file.lines.length ? { secretLines } : undefined;
}

/**
 * A line that was added beside a secret looks like more of that secret, unless the secret is known to fill one line.
 * This counts the lines that cannot be more of a secret, and the turns of a loop as one.
 */
function leastLabels(written: readonly string[], known: ReadonlyMap<string, string>): number {
  const lines = written.map((line) => line.trimEnd());
  const labels = [...new Set(lines.flatMap((line) => known.get(line) ?? []))];
  const startsAnother = (line: string, index: number): boolean =>
    !known.has(line) &&
    (index === 0 || known.has(lines[index - 1] ?? "")) &&
    !labels.some((label) => line.startsWith(label));
  return labels.length + lines.filter(startsAnother).length;
}

class Lines {
  readonly lines: readonly string[];
  /** Where each line starts, and at last where the text ends. */
  private readonly starts = [0];

  constructor(private readonly text: string) {
    this.lines = linesOf(text);
    for (const { length } of this.lines) this.starts.push((this.starts.at(-1) ?? 0) + length);
  }

  holdsAt({ lines, length, digest }: PublicPart, line: number): boolean {
    const start = this.starts[line];
    if (start === undefined || this.starts[line + lines] !== start + length) return false;
    return digestOf(this.text.slice(start, start + length)) === digest;
  }

  /** The line at which `following` starts, after secret lines from `first` on. */
  endOfSecrets(first: number, following: Part | undefined, isLast: boolean): number | undefined {
    if (following === undefined || !("digest" in following)) return this.lines.length;
    const latest = this.lines.length - following.lines;
    for (let line = Math.max(first + 1, isLast ? latest : 0); line <= latest; line++) {
      if (this.holdsAt(following, line)) return line;
    }
    return undefined;
  }
}
