// Messages mark the parts that quote a user's value, so that one place can mask them if they turn out to be secret.
// The marks are Unicode noncharacters, which are reserved for a program's own use.
const OPEN = "\ufdd0";
const CLOSE = "\ufdd1";
const MARKS = /[\ufdd0\ufdd1]/g;
const MARKED = /\ufdd0[^\ufdd1]*\ufdd1?/g;

export const MASK = "<secret>";

/** Marks a part of a message as made from a user's value. Every value in a message goes through here. */
export function userText(text: string): string {
  return OPEN + unmarked(text) + CLOSE;
}

export function unmarked(message: string): string {
  return message.replace(MARKS, "");
}

/** Changes each marked part of `message`. */
export function withUserText(message: string, change: (part: string) => string): string {
  return message.replace(MARKED, (part) => userText(change(unmarked(part))));
}

/** Changes each part of `message` that is not marked. */
export function withOwnWords(message: string, change: (part: string) => string): string {
  return message.replace(/\ufdd0[^\ufdd1]*\ufdd1?|[^\ufdd0]+/g, (part) =>
    part.startsWith(OPEN) ? part : change(part),
  );
}

export function masked(message: string): string {
  return message.replace(MARKED, MASK);
}
