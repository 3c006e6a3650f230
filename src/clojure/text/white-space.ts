import { charge } from "../../diagnostics/budget.js";
import { WIDE_SPACE } from "../../edn/scanner.js";

type CodeTest = (code: number) => boolean;

const CHARS_PER_STEP = 16;

/** Java's `Character.isWhitespace`, to which a no-break space is none. */
export function isWhitespace(code: number): boolean {
  if (code > 0x20) return code >= 0x1680 && code <= 0x3000 && WIDE_SPACE.test(String.fromCharCode(code));
  return code >= 0x1c || (code >= 0x09 && code <= 0x0d);
}

export function trimStart(text: string, isDropped: CodeTest = isWhitespace): string {
  let start = 0;
  while (start < text.length && isDropped(text.charCodeAt(start))) start++;
  charge(start / CHARS_PER_STEP);
  return text.slice(start);
}

export function trimEnd(text: string, isDropped: CodeTest = isWhitespace): string {
  let end = text.length;
  while (end > 0 && isDropped(text.charCodeAt(end - 1))) end--;
  charge((text.length - end) / CHARS_PER_STEP);
  return text.slice(0, end);
}

export function trim(text: string, isDropped: CodeTest = isWhitespace): string {
  return trimEnd(trimStart(text, isDropped), isDropped);
}

/** Java's `String.trim`, which drops control characters too, and nothing outside ASCII. */
export function javaTrim(text: string): string {
  return trim(text, (code) => code <= 0x20);
}
