import { type RawTag, UNCLOSED } from "./scan-tags.js";

/** The text that a tag takes the place of. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  readonly standalone: boolean;
}

/**
 * A line that holds only a partial, or only section tags, comments and delimiter changes with nothing between them,
 * leaves no trace: its tags take its white space and its line end with them.
 */
export function extentsOf(text: string, tags: readonly RawTag[]): Extent[] {
  const extents: Extent[] = tags.map(({ start, end }) => ({ start, end, standalone: false }));
  for (let first = 0; first < tags.length; first++) {
    let last = first;
    while (isSilent(tags[last]) && isSilent(tags[last + 1]) && tags[last]?.end === tags[last + 1]?.start) last++;
    if (isSilent(tags[first]) || tags[first]?.sigil === ">") widenToLine(text, extents, first, last);
    first = last;
  }
  return extents;
}

function isSilent(tag: RawTag | undefined): boolean {
  return tag !== undefined && tag.sigil !== "" && tag.sigil !== "&" && tag.sigil !== ">" && tag.sigil !== UNCLOSED;
}

function isBlank(char: string | undefined): boolean {
  return char === " " || char === "\t";
}

function isLineEdge(char: string | undefined): boolean {
  return char === undefined || char === "\n" || char === "\r";
}

function widenToLine(text: string, extents: Extent[], first: number, last: number): void {
  let start = extents[first]?.start ?? 0;
  let end = extents[last]?.end ?? 0;
  while (isBlank(text[start - 1])) start--;
  while (isBlank(text[end])) end++;
  if (!isLineEdge(text[start - 1]) || !isLineEdge(text[end])) return;
  end = Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
  extents[first] = { start, end: extents[first]?.end ?? end, standalone: true };
  extents[last] = { start: extents[last]?.start ?? start, end, standalone: true };
}
