// Finds a template's tags, in order.
import Mustache, { type TemplateSpans } from "mustache";
import { checkDepth } from "../diagnostics/budget.js";
import type { Source } from "../diagnostics/source.js";
import { Abridgement } from "./abridgement.js";
import type { Delimiters } from "./nodes.js";
import { delimitersIn, hidesUnclosedTag, type RawTag, scanTags } from "./scan-tags.js";

/** mustache's time is quadratic in some texts, such as a tag with much white space. This keeps it under a second. */
const LARGEST_FOR_MUSTACHE = 32 * 1024;

export function findTags(source: Source, delimiters: Delimiters): RawTag[] {
  return parseTags(source, delimiters) ?? scanTags(source.text, delimiters);
}

/** Undefined if there are too many, or if one is broken: mustache stops at the first fault, and porter reports all. */
export function parseTags(source: Source, initial: Delimiters): RawTag[] | undefined {
  const abridged = new Abridgement(source.text, initial);
  const { text } = abridged;
  if (text.length > LARGEST_FOR_MUSTACHE) return undefined;
  let tokens: TemplateSpans;
  try {
    // A writer of its own, since the shared one keeps every template for ever.
    tokens = new Mustache.Writer().parse(text, [...initial]);
  } catch {
    return undefined;
  }

  const tags: RawTag[] = [];
  let delimiters = initial;
  let broken = false;
  const add = (sigil: string, name: string, start: number, end: number): void => {
    const nameStart = text.indexOf(name, start + delimiters[0].length);
    const shift = abridged.cutBefore(start);
    broken ||= abridged.cutBefore(end - 1) !== shift;
    tags.push({ sigil, name, nameStart: nameStart + shift, start: start + shift, end: end + shift, delimiters });
    if (sigil === "=") {
      const changed = delimitersIn(name);
      // mustache skips whatever stands between the second = and the closing delimiter.
      broken ||= changed === undefined || text.slice(nameStart + name.length, end).trim() !== `=${delimiters[1]}`;
      delimiters = changed ?? delimiters;
    } else broken ||= sigil !== "!" && hidesUnclosedTag(name, delimiters);
  };
  const flatten = (level: TemplateSpans, depth: number): void => {
    // By key: until V8 optimises it, taking an array apart by position costs an object for each item.
    level.forEach(({ 0: type, 1: name, 2: start, 3: end, 4: children, 5: closerStart }) => {
      if (type === "text") return;
      add(type === "name" ? "" : type, name, start, end);
      if (!Array.isArray(children) || typeof closerStart !== "number") return;
      checkDepth(depth, "sections are", source.span(tags.at(-1)?.start ?? 0));
      flatten(children, depth + 1);
      const [open, close] = delimiters;
      const slash = text.indexOf("/", closerStart + open.length);
      add("/", name, closerStart, text.indexOf(close, slash + 1) + close.length);
    });
  };
  flatten(tokens, 1);
  return broken ? undefined : tags;
}
