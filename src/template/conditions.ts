// Tells the tags of `{{#if x}} … {{else}} … {{/if}}` from those that name keys called `if` and `else`.
import type { RawTag } from "./scan-tags.js";

/** The sigil given to an `{{else}}` or an `{{else if x}}` that belongs to an `#if`. */
export const ELSE = "else";

/** With a test after it. A bare `if` is a key. */
const IF = /^(?:else\s+)?if(?:\s+|(?=[([]))/;

/** Where the test starts in the name of an `{{#if x}}` or an `{{else if x}}`. Undefined for any other tag. */
export function testOffset({ sigil, name }: RawTag): number | undefined {
  return name.startsWith(sigil === ELSE ? "else" : "if") ? IF.exec(name)?.[0].length : undefined;
}

export function opensCondition(tag: RawTag): boolean {
  return (tag.sigil === "#" || tag.sigil === "^") && testOffset(tag) !== undefined;
}

/** An `else` belongs to an `#if` only where that is the innermost open section. */
export function markElseTags(tags: readonly RawTag[]): RawTag[] {
  const open: RawTag[] = [];
  return tags.map((tag) => {
    if (tag.sigil === "#" || tag.sigil === "^") open.push(tag);
    else if (tag.sigil === "/") open.pop();
    if (tag.sigil !== "" || !tag.name.startsWith("else")) return tag;
    const innermost = open.at(-1);
    const isElse = tag.name === "else" || IF.test(tag.name);
    return isElse && innermost !== undefined && opensCondition(innermost) ? { ...tag, sigil: ELSE } : tag;
  });
}
