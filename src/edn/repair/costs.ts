/** How unlikely each thing is in a file that is right. Only the proportions matter. */
export const COST = {
  // What the reader refuses.
  unbalanced: 8,
  unclosedString: 10,
  invalid: 6,
  // What indentation contradicts.
  outdented: 4,
  unlikeSiblings: 3,
  unaligned: 1.5,
  // What is legal, but seldom written.
  swallowedLines: 4,
  touching: 2,
  odd: 1,
  unusual: 0.4,
  slight: 0.15,
} as const;

const KEY_OR_FORM_ON_NEW_LINE = /\n[ \t]*[[{]*:[a-z]|[)\]}][ \t\r]*\n[ \t]*[([{]/;
const DEFINITION = /\n\(def/g;
const LINE_OF_CODE = /\n[ \t]*\(/g;
const ENDS_WITH_CODE = /\n[ \t]*[([][^\n]*$/;
const HOLDS_KEY = /(?:^|[\s[{]):[a-z]/;
const SPACE_AT_EDGE = /^[\s)\]}]|[\s([{]$/;
const BRACKET = /[()[\]{}]/g;

/** A lost quote makes a string out of what stood between two strings. `content` is without the quotes. */
export function stringCost(content: string, spansLines: boolean): number {
  let cost = spansLines ? linesCost(content) : 0;
  if (HOLDS_KEY.test(content)) cost += COST.odd;
  if (SPACE_AT_EDGE.test(content)) cost += COST.unusual;
  if ((content.match(BRACKET)?.length ?? 0) % 2 === 1) cost += COST.odd;
  return cost;
}

function linesCost(content: string): number {
  const definitions = content.match(DEFINITION)?.length ?? 0;
  const cost = KEY_OR_FORM_ON_NEW_LINE.test(content) ? COST.swallowedLines : COST.odd;
  const codeCost = definitions * COST.unclosedString + (content.match(LINE_OF_CODE)?.length ?? 0) * COST.odd;
  return cost + codeCost + (ENDS_WITH_CODE.test(content) ? COST.odd : 0);
}
