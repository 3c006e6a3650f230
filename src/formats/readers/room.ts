import { itemsLeft, tooManyItems } from "../../diagnostics/budget.js";
import type { Source } from "../../diagnostics/source.js";

/** The parsers join a string from a part for each line, escape and doubled quote. So many parts cost what an item does. */
const PARTS_PER_ITEM = 8;
const ENDS_PART = /\r\n?|\n|\\.|''/g;

/**
 * A library's parser builds all of a text before porter can count any of it. So the text, which starts at `offset`,
 * is refused first if it has more matches of the global pattern `startsItem` than the `items` limit has room for.
 */
export function checkRoomForItems(source: Source, offset: number, text: string, startsItem: RegExp): void {
  const room = itemsLeft();
  const excess = matchBeyond(room, startsItem, text) ?? matchBeyond(room * PARTS_PER_ITEM, ENDS_PART, text);
  if (excess !== undefined) throw tooManyItems(source.span(offset + excess));
}

/** Where the match after the first `count` stands, if there is one. */
function matchBeyond(count: number, pattern: RegExp, text: string): number | undefined {
  if (text.length <= count) return undefined;
  pattern.lastIndex = 0;
  for (let found = 1; pattern.test(text); found++) {
    if (found > count) return pattern.lastIndex - 1;
  }
  return undefined;
}
