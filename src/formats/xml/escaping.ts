import { userText } from "../../diagnostics/user-text.js";
import { unsafePlace } from "../draft.js";

const ILLEGAL = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
/** XML's own rule, without the characters on which its editions disagree. */
const namePattern = (): RegExp => /^[A-Za-z_\p{Letter}][\w.\p{Letter}-]*(?::[A-Za-z_\p{Letter}][\w.\p{Letter}-]*)?$/u;
const NOT_IN_A_NAME = /[\xaa\xb5\xba\u{10000}-\u{10ffff}]/u;
const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&apos;",
};

/** `text`, if XML can say it at all. */
export function legal(text: string): string {
  if (!ILLEGAL.test(text)) return text;
  throw unsafePlace(
    "XML has no way to write a control character or half of a surrogate pair",
    "remove it, or encode the text: (porter/base64 …)",
  );
}

export function reference(char: string): string {
  return ENTITIES[char] ?? `&#${char.codePointAt(0)};`;
}

/** A parser turns a carriage return into a line feed, and in XML 1.1 U+0085 and U+2028 too. */
export function inText(text: string): string {
  return legal(text).replace(/[&<>\r\x7f-\x9f\u2028]/g, reference);
}

/** In an attribute, a parser turns each tab and line break into a space. */
export function inAttribute(text: string, quote: string): string {
  return inText(text).replace(quote === '"' ? /["\t\n]/g : /['\t\n]/g, reference);
}

/** `name`, if an element or an attribute can have it. */
export function xmlName(name: string): string {
  if (namePattern().test(name) && !NOT_IN_A_NAME.test(name)) return name;
  throw unsafePlace(
    `${userText(JSON.stringify(name))} cannot be a name in XML`,
    'a name starts with a letter and has no spaces; for any text, write a template with <entry key="{{…}}">',
  );
}
