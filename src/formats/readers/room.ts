import { itemsLeft, tooManyItems } from "../../diagnostics/budget.js";
import type { Source } from "../../diagnostics/source.js";

/**
 * A library's parser builds all of a text before porter can count any of it. So the text, which starts at `offset`,
 * is refused first if it has more matches of the global pattern `startsItem` than the `items` limit has room for.
 */
export function checkRoomForItems(source: Source, offset: number, text: string, startsItem: RegExp): void {
  let room = itemsLeft();
  if (text.length <= room) return;
  startsItem.lastIndex = 0;
  while (startsItem.test(text)) {
    if (--room < 0) throw tooManyItems(source.span(offset + startsItem.lastIndex - 1));
  }
}
