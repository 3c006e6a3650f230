// Text as a unit file says it.
import { afterBackslash, continuesEscape } from "../characters.js";
import { unsafePlace } from "../draft.js";

/** systemd takes a line with a noncharacter for broken UTF-8, and drops a byte order mark that starts any line. */
const unreadablePattern = (): RegExp => /[\p{Noncharacter_Code_Point}\ufeff]/u;
const NEEDS_QUOTES = /[\0- \x7f"'\\]|^[#;]|^$/;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r" };
const OPEN_OCTAL = /(?<!\\)(?:\\\\)*\\[0-7]{1,2}$/;

export function holdable(text: string): string {
  if (!unreadablePattern().test(text)) return text;
  throw unsafePlace("a unit cannot hold a byte order mark or a noncharacter", "encode it: (porter/base64 …)");
}

/** So that systemd finds no specifier in it. */
export function withoutSpecifiers(text: string): string {
  return holdable(text).replaceAll("%", "%%");
}

export function withoutVariables(text: string): string {
  return text.replaceAll("$", () => "$$");
}

export function hexEscape(char: string): string {
  return NAMED_ESCAPES[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

export function inQuotes(text: string, quote: string): string {
  return text.replace(quote === '"' ? /["\\]/g : /['\\]/g, "\\$&").replace(/[\0-\x1f\x7f]/g, hexEscape);
}

/** A `#` or `;` could start a comment, and a lone `;` separates commands. */
export function needsQuotes(text: string): boolean {
  return NEEDS_QUOTES.test(text);
}

export function oneWord(text: string): string {
  return needsQuotes(text) ? `"${inQuotes(text, '"')}"` : text;
}

/** Whether an odd number of `char` stands just before `offset`. */
export function followsSingle(char: string, text: string, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === char) start--;
  return (offset - start) % 2 === 1;
}

export function checkNoOpenSpecifier(text: string, hole: number): void {
  if (!followsSingle("%", text, hole)) return;
  throw unsafePlace(
    "the % before this tag would make a specifier of the value's first character",
    "for a percent sign, write %%; for a specifier, write {{{…}}}",
  );
}

export function checkNoOpenEscape(text: string, hole: number): void {
  if (continuesEscape(text, hole) || OPEN_OCTAL.test(text.slice(Math.max(hole - 10, 0), hole))) throw afterBackslash();
}
