import { matchEnd, unicodeEscape } from "../characters.js";
import { printable } from "../comments.js";
import { type Draft, type Escape, HOLE, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { xmlDocument } from "./encode.js";
import { inAttribute, inText, legal, reference, xmlName } from "./escaping.js";
import { validateXml } from "./validate.js";

const OTHER_ENCODING = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-?8["'])/i;
const BEYOND_ASCII = /[\x80-\u{10ffff}]/gu;
const NAME = /[^\s<>/="']+/y;
const TARGET = /[^\s?]+/y;
const UNQUOTED_VALUE = /(?:[^\s<>/"']+|\/(?!>))+/y;
/** Up to the end of a declaration, or to the `[` that opens the declarations inside a DOCTYPE. */
const DECLARATION = /(?:[^"'[>]+|"[^"]*"|'[^']*')*/y;
const OPEN_REFERENCE = /&[\w#.:-]*$/;
const LONGEST_REFERENCE = 40;

export const xml: Format = {
  extensions: [".xml"],
  fill: (draft) => new XmlScanner(draft).fill(),
  validate: validateXml,
  encode: xmlDocument,
};

/** Each `scan…` method writes the values of one piece of markup, and gives the offset after it. */
class XmlScanner {
  private readonly text: string;
  /** The output is UTF-8 whatever its declaration says, so under another encoding only ASCII is safe. */
  private readonly asciiOnly: boolean;

  constructor(private readonly draft: Draft) {
    this.text = draft.text;
    this.asciiOnly = OTHER_ENCODING.test(draft.text);
  }

  fill(): void {
    const { text } = this;
    for (let start = 0; start < text.length; ) {
      if (text[start] !== "<") start = this.scanText(start);
      else if (text.startsWith("<!--", start)) start = this.scanComment(start + 4);
      else if (text.startsWith("<![CDATA[", start)) start = this.scanCdata(start + 9);
      else if (text.startsWith("<?", start)) start = this.scanInstruction(start + 2);
      else if (text.startsWith("<!", start)) start = this.scanDeclaration(start);
      else start = this.scanTag(start + 1);
    }
  }

  private offsetOf(closer: string, from: number): number {
    const found = this.text.indexOf(closer, from);
    return found < 0 ? this.text.length : found;
  }

  /** `escapeText`, for a place where `&…;` means something. */
  private withReferences(escapeText: Escape): Escape {
    return (value, hole) => {
      if (OPEN_REFERENCE.test(this.text.slice(Math.max(hole - LONGEST_REFERENCE, 0), hole))) {
        throw unsafePlace("the & before this tag starts a reference", "for an ampersand itself, write &amp;");
      }
      const escaped = escapeText(value, hole);
      return this.asciiOnly ? escaped.replace(BEYOND_ASCII, reference) : escaped;
    };
  }

  private scanText(start: number): number {
    const end = this.offsetOf("<", start);
    if (!this.draft.hasHole(start, end)) return end;
    const escapeText = this.withReferences(inText);
    if (!this.text.slice(start, end).includes(">")) this.draft.fill(start, end, escapeText);
    // A value's brackets and the template's > could make the ]]> that text must not hold.
    else this.draft.replace(start, end, this.draft.joined(start, end, escapeText).replaceAll("]]>", "]]&gt;"));
    return end;
  }

  /** `mend` sees the whole inside, since a closer may be made of several values and the text between them. */
  private scanSection(start: number, closer: string, escapeText: Escape, mend: (inside: string) => string): number {
    const { draft } = this;
    const end = this.offsetOf(closer, start);
    if (draft.hasHole(start, end)) draft.rewrite(start, end, () => mend(draft.joined(start, end, escapeText)));
    return end + closer.length;
  }

  private scanComment(start: number): number {
    const inAscii: Escape = (value) => printable(value).replace(/[\x80-\uffff]/g, unicodeEscape);
    return this.scanSection(start, "-->", this.asciiOnly ? inAscii : printable, inComment);
  }

  private scanCdata(start: number): number {
    // What CDATA cannot hold stands between two sections. A hole marks their ends until the text's own ]]> are split.
    const outside = this.asciiOnly ? /[\r\x7f-\u{10ffff}]/gu : /[\r\x7f-\x9f\u2028]/g;
    const escapeText: Escape = (value) => legal(value).replace(outside, (char) => `${HOLE}${reference(char)}<![CDATA[`);
    const mend = (inside: string): string => inside.replaceAll("]]>", "]]]]><![CDATA[>").replaceAll(HOLE, "]]>");
    return this.scanSection(start, "]]>", escapeText, mend);
  }

  private scanInstruction(start: number): number {
    const targetEnd = matchEnd(TARGET, this.text, start);
    if (this.draft.hasHole(start, targetEnd)) this.fillWord(start, targetEnd, false);
    const isXmlDeclaration = this.text.slice(start, targetEnd) === "xml";
    return this.scanSection(targetEnd, "?>", isXmlDeclaration ? inDeclaration : inInstruction, checkInstruction);
  }

  private scanDeclaration(start: number): number {
    const end = matchEnd(DECLARATION, this.text, start);
    this.draft.fill(start, end, inDeclaration);
    return end + 1;
  }

  private scanTag(from: number): number {
    const { text, draft } = this;
    let afterEquals = false;
    for (let start = from, end = from; start < text.length; start = end) {
      const char = text.charAt(start);
      if (char === ">") return start + 1;
      if (char === "<") return start;
      if (char === '"' || char === "'") {
        const closer = this.offsetOf(char, start + 1);
        draft.fill(start, closer, this.inQuotes(char));
        end = closer + 1;
      } else {
        end = Math.max(matchEnd(afterEquals ? UNQUOTED_VALUE : NAME, text, start), start + 1);
        if (draft.hasHole(start, end)) this.fillWord(start, end, afterEquals);
      }
      afterEquals = char === "=" || (afterEquals && /\s/.test(char));
    }
    return text.length;
  }

  private inQuotes(quote: string): Escape {
    return this.withReferences((value) => inAttribute(value, quote));
  }

  private fillWord(start: number, end: number, isValue: boolean): void {
    const { draft } = this;
    if (isValue) draft.replace(start, end, `"${draft.joined(start, end, this.inQuotes('"'))}"`);
    else draft.rewrite(start, end, () => xmlName(draft.joined(start, end)));
  }
}

/** A comment can hold no `--`, and cannot end in `-`. */
function inComment(inside: string): string {
  return inside.replace(/-(?=-|$)/g, "- ");
}

function inDeclaration(text: string): string {
  if (/^[\w.:/ -]*$/.test(text)) return text;
  throw unsafePlace("a declaration has no escapes for this value", "put the value in an element or an attribute");
}

function inInstruction(text: string): string {
  if (!/["'\r]/.test(text)) return legal(text);
  throw unsafePlace(
    "a processing instruction has no escape for a quote",
    "put the value in an element or an attribute",
  );
}

function checkInstruction(inside: string): string {
  if (!inside.includes("?>")) return inside;
  throw unsafePlace("a processing instruction cannot hold ?>", "put the value in an element or an attribute");
}
