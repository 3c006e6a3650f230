// Masks secrets in what a program printed. It may quote any piece of one, and escape it in its own way.
import { MASK } from "../diagnostics/user-text.js";

/** A stretch of this length that a secret also has is taken to be from it. */
const TELLING_LENGTH = 6;
/** So is a whole secret of this length, and a whole word of this length from anywhere in a secret. */
const SHORT_LENGTH = 4;
const WORD = /[\p{L}\p{N}]+/gu;

export class QuotedSecrets {
  /** Every stretch of a secret that has one of the lengths from short to telling. */
  private readonly stretches = new Set<string>();
  private readonly shortSecrets = new Set<string>();
  private readonly words = new Set<string>();

  constructor(secrets: readonly string[]) {
    const lines = new Set(secrets.flatMap((secret) => secret.split("\n")).map((line) => line.trim()));
    for (const line of lines) for (const spelling of spellingsOf(line)) this.learn(spelling);
  }

  private learn(secret: string): void {
    if (secret.length < TELLING_LENGTH && secret.length >= SHORT_LENGTH) this.shortSecrets.add(secret);
    for (const [word] of secret.matchAll(WORD)) if (word.length > 1 || word === secret) this.words.add(word);
    for (let length = SHORT_LENGTH; length <= TELLING_LENGTH; length++) {
      for (let start = 0; start + length <= secret.length; start++)
        this.stretches.add(secret.slice(start, start + length));
    }
  }

  maskedIn(line: string): string {
    const hidden = new Uint8Array(line.length);
    for (let start = 0; start < line.length; start++) {
      for (let length = SHORT_LENGTH; length <= TELLING_LENGTH; length++) {
        const known = length === TELLING_LENGTH ? this.stretches : this.shortSecrets;
        if (start + length > line.length || !known.has(line.slice(start, start + length))) continue;
        hidden.fill(1, start, start + length);
      }
    }
    for (const { 0: word, index } of line.matchAll(WORD)) {
      const end = index + word.length;
      if (this.words.has(word) || this.stretches.has(word) || hidden.subarray(index, end).includes(1))
        hidden.fill(1, index, end);
    }
    // What lies between two pieces in one run of characters is most likely an escape from the same secret.
    for (const { 0: run, index } of line.matchAll(/\S+/g)) {
      const marks = hidden.subarray(index, index + run.length);
      if (marks.includes(1)) marks.fill(1, marks.indexOf(1), marks.lastIndexOf(1));
    }
    return withMasks(line, hidden);
  }
}

function spellingsOf(secret: string): Set<string> {
  const inJson = JSON.stringify(secret).slice(1, -1);
  const inAscii = inJson.replace(/[^ -~]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const bytes = Buffer.from(secret);
  const inUrl = encodeURIComponent(bytes.toString());
  return new Set([secret, inJson, inAscii, inUrl, secret.toLowerCase(), secret.toUpperCase()]);
}

function withMasks(line: string, hidden: Uint8Array): string {
  let masked = "";
  for (let index = 0; index < line.length; index++) {
    if (hidden[index] === 0) masked += line[index];
    else if (hidden[index - 1] !== 1) masked += MASK;
  }
  return masked;
}
