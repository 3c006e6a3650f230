// Which section a closing tag closes.
import { userText } from "../diagnostics/user-text.js";
import { opensCondition } from "./conditions.js";
import type { RawTag } from "./scan-tags.js";

/** `{{/}}` closes any section, and `{{/if}}` an `{{#if x}}`. So does `{{/each}}` an `{{#each x}}`, to add no error. */
export function closes(closer: RawTag, opener: RawTag): boolean {
  if (closer.name === opener.name || closer.name === "") return true;
  return closer.name === /^\w+(?=[\s([])/.exec(opener.name)?.[0] || words(closer.name) === words(opener.name);
}

function words(name: string): string {
  return name.match(/[[\]()]|[^\s,[\]()]+/g)?.join(" ") ?? "";
}

export function closingTag(opener: RawTag): string {
  const [open, close] = opener.delimiters;
  return `${open}/${opensCondition(opener) ? "if" : userText(opener.name)}${close}`;
}

/** The name that would close a tag which another tool takes for a section, such as `{{<parent}}` or `{{if x}}`. */
export function foreignCloserName({ name }: RawTag): string | undefined {
  return /^[-~\s]*[<$#^]?\s*([^\s~]+)/.exec(name)?.[1];
}

/** Go's comment, which looks like a closing tag. */
export function isForeignComment({ name }: RawTag): boolean {
  return name.startsWith("*") && /\*\/\s*-?$/.test(name);
}
