// Finds the tags of a template that is too broken or too large for mustache.
import type { Delimiters } from "./nodes.js";

export const UNCLOSED = "unclosed";

export interface RawTag {
  /** Mustache's: one of `# ^ / > & = !`, or empty. A triple tag has `&`. `UNCLOSED` for an opener with no closer. */
  readonly sigil: string;
  readonly name: string;
  readonly nameStart: number;
  readonly start: number;
  readonly end: number;
  readonly delimiters: Delimiters;
}

/** The delimiters that a text such as `<% %>` names. */
export function delimitersIn(text: string): Delimiters | undefined {
  const match = /^([^\s=]+)\s+([^\s=]+)$/.exec(text.trim());
  return match?.[1] && match[2] ? [match[1], match[2]] : undefined;
}

/** Whether a name runs on into the next tag. In a call or a string, an opening delimiter is just text. */
export function hidesUnclosedTag(name: string, [open]: Delimiters): boolean {
  const inner = name.indexOf(open);
  return inner >= 0 && !/^[([]/.test(open) && !/^\*?\s*\(|"/.test(name.slice(0, inner));
}

export function scanTags(text: string, initial: Delimiters): RawTag[] {
  const tags: RawTag[] = [];
  const find = forwardSearch(text);
  let delimiters = initial;
  for (let start = find(delimiters[0], 0); start >= 0; ) {
    const tag = scanTag(text, start, delimiters, find);
    tags.push(tag);
    if (tag.sigil === "=") delimiters = delimitersIn(tag.name) ?? delimiters;
    start = find(delimiters[0], tag.end);
  }
  return tags;
}

type Search = (needle: string, from: number) => number;

/** Remembers each search's answer, so that many unclosed tags do not each read to the end of the text. */
function forwardSearch(text: string): Search {
  const found = new Map<string, { from: number; at: number }>();
  return (needle, from) => {
    const known = found.get(needle);
    if (known !== undefined && known.from <= from && (known.at < 0 || known.at >= from)) return known.at;
    const at = text.indexOf(needle, from);
    found.set(needle, { from, at });
    return at;
  };
}

function scanTag(text: string, start: number, delimiters: Delimiters, find: Search): RawTag {
  const [open, close] = delimiters;
  let from = start + open.length;
  while (/\s/.test(text.charAt(from))) from++;
  const written = /[#^/>{&=!]/.test(text.charAt(from)) ? text.charAt(from++) : "";
  const closer = written === "{" ? `}${close}` : written === "=" ? `=${close}` : close;
  const closerAt = find(closer, from);
  const nextOpen = find(open, from);
  const runsOn = written !== "!" && written !== "=" && nextOpen >= 0 && nextOpen + open.length <= closerAt;

  if (closerAt < 0 || (runsOn && hidesUnclosedTag(text.slice(from, nextOpen + open.length).trim(), delimiters))) {
    const [rest = ""] = text.slice(start, nextOpen < 0 ? undefined : nextOpen).split(/[\r\n]/, 1);
    return { sigil: UNCLOSED, name: closer, nameStart: from, start, end: start + rest.length, delimiters };
  }
  const padded = text.slice(from, closerAt);
  const name = padded.trim();
  const nameStart = from + padded.indexOf(name);
  return { sigil: written === "{" ? "&" : written, name, nameStart, start, end: closerAt + closer.length, delimiters };
}
