// Java's replacement strings: $1, ${name}, and a backslash before a character that stands for itself.
import { charge } from "../../diagnostics/budget.js";
import { illegalArgument } from "../runtime/exceptions.js";
import type { ChargedBuilder } from "../text/text-budget.js";
import type { Matcher } from "./matcher.js";

type Part = string | { readonly group: number | string };

const TOKEN = /([^\\$]+)|\\(.)|\$\{([a-zA-Z][a-zA-Z\d]*)\}|\$(\d+)|./gs;

/** Digits after the first belong to the number only as long as there is such a group. */
function numberedGroup(digits: string, groupCount: number): Part[] {
  let group = Number(digits[0]);
  let length = 1;
  while (length < digits.length && group * 10 + Number(digits[length]) <= groupCount) {
    group = group * 10 + Number(digits[length++]);
  }
  return [{ group }, digits.slice(length)];
}

export function parseReplacement(replacement: string, groupCount: number): Part[] {
  charge(replacement.length / 8);
  const parts: Part[] = [];
  for (const [token, plain, escaped, name, digits] of replacement.matchAll(TOKEN)) {
    charge(2);
    if (name !== undefined) parts.push({ group: name });
    else if (digits !== undefined) parts.push(...numberedGroup(digits, groupCount));
    else if (plain !== undefined || escaped !== undefined) parts.push(plain ?? escaped ?? "");
    else throw illegalArgument(`a replacement has a stray ${token}; str/re-quote-replacement keeps text as it is`);
  }
  return parts;
}

export function expand(parts: readonly Part[], matcher: Matcher, out: ChargedBuilder): void {
  for (const part of parts) out.add(typeof part === "string" ? part : (matcher.group(part.group) ?? ""));
}
