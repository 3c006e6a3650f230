// What pasting from a web page or a word processor brings along, in any format.

export const CURLY_QUOTE = /[\u201c\u201d\u201e\u2018\u2019]/;
const FALSE_SPACE = /[\u00a0\u2007\u202f\u200b\u2060\ufeff]/;

/** What to say of `char` if it only looks like a quote or a space, and stands outside a string. */
export function lookalikeFault(char: string): { message: string; help: string } | undefined {
  if (CURLY_QUOTE.test(char)) {
    return { message: `a curly quote (${char}) is used as a quote`, help: 'use a straight quote: "' };
  }
  if (!FALSE_SPACE.test(char)) return undefined;
  const name = `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return {
    message: `a no-break or invisible space (${name}) stands outside a string`,
    help: "replace it with an ordinary space",
  };
}
