// Writes the values inside each of TOML's four kinds of string.
import { isEscaped, outsideEscapes, unicodeEscape, wellFormed } from "../characters.js";
import { type Draft, HOLE, unsafePlace } from "../draft.js";
import { escapeToml } from "./encode.js";
import type { TomlString } from "./syntax.js";

const USE_DOUBLE_QUOTES = "use double quotes, or leave the quotes out and porter adds them";

export function fillString(draft: Draft, { delimiter, bodyStart: start, bodyEnd: end }: TomlString): void {
  if (!draft.hasHole(start, end)) return;
  if (delimiter === '"') draft.fill(start, end, outsideEscapes(draft, escapeToml));
  else if (delimiter === "'") draft.fill(start, end, inLiteral);
  else if (delimiter === '"""') fillMultiLineBasic(draft, start, end);
  else draft.rewrite(start, end, () => multiLineLiteral(draft, start, end));
}

function inLiteral(text: string): string {
  if (!/'|(?!\t)[^ -~\x80-\uffff]/.test(text)) return wellFormed(text);
  const message = "a TOML string in single quotes cannot hold a single quote, a line break or a control character";
  throw unsafePlace(message, USE_DOUBLE_QUOTES);
}

function multiLineLiteral(draft: Draft, start: number, end: number): string {
  const refusal = unsafePlace("a TOML string in ''' cannot hold three quotes or a control character", 'use """');
  const body = draft.joined(start, end, (text) => {
    if (/'''|[^\t\n -~\x80-\uffff]/.test(text)) throw refusal;
    return wellFormed(text);
  });
  if (body.includes("'''")) throw refusal;
  // TOML drops a line break that directly follows the opening quotes.
  return draft.text[start] === HOLE && /^\r?\n/.test(body) ? `\n${body}` : body;
}

function fillMultiLineBasic(draft: Draft, start: number, end: number): void {
  const escapeText = outsideEscapes(draft, (text, hole) => {
    const lines = text.split("\n").map(escapeToml);
    const escaped = lines.join("\n");
    if (!dropsWhiteSpaceAt(draft.text, hole, start)) return escaped;
    return escaped.replace(/^[ \n]/, (char) => (char === " " ? unicodeEscape(char) : "\\n"));
  });
  for (const hole of draft.holesIn(start, end)) {
    // An empty value lets the template's next character meet what stands before the tag, so that one is escaped.
    const next = /^(?:\r\n|["\s])/.exec(draft.text.slice(hole + 1, Math.min(hole + 3, end)))?.[0];
    const meets = next === '"' || dropsWhiteSpaceAt(draft.text, hole, start);
    if (next !== undefined && meets && draft.textAt(hole) === "") {
      draft.rewrite(hole, hole + 1 + next.length, () => escapeText(next, hole));
    } else draft.fill(hole, hole + 1, escapeText);
  }
}

/** TOML drops white space after a backslash that ends a line, and a line break after the opening quotes. */
function dropsWhiteSpaceAt(text: string, hole: number, bodyStart: number): boolean {
  let position = hole;
  // Earlier values may be empty; but looking past many of them would cost more than one needless escape.
  if (text[position - 1] === HOLE || position === bodyStart) return true;
  while (position > bodyStart && " \t\r\n".includes(text.charAt(position - 1))) position--;
  return isEscaped(text, position);
}
