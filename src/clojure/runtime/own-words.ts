// A message that user code threw is partly its author's words and partly values, which may be secret.
import { userText } from "../../diagnostics/user-text.js";
import { ArrayList } from "../../edn/collections.js";
import type { Collection } from "../../edn/values.js";

const FORMAT_DIRECTIVE = /%[-#+ 0,(<$.\d]*[a-zA-Z%]/;
/** A shorter literal could well be found inside a secret by chance, so it counts only at either end. */
const SHORTEST_INNER_LITERAL = 4;
const MOST_LITERALS = 50;

/** The strings that were written in a form. One that a lookup put there does not start with a quote in the source. */
function literalsIn(form: Collection): string[] {
  if (!(form instanceof ArrayList)) return [];
  return form.items.flatMap((item, index) => {
    if (item instanceof ArrayList) return literalsIn(item);
    const span = typeof item === "string" ? form.childSpan(index) : undefined;
    return typeof item === "string" && span?.source.text[span.start] === '"' ? item.split(FORMAT_DIRECTIVE) : [];
  });
}

/** Marks all of `message` as the user's values, but for the literals of the form that made it and of its callers. */
export function markValues(message: string, origin: Collection | undefined, callers: readonly Collection[]): string {
  const open = callers.filter((form) => form !== origin && !form.span?.source.sensitive);
  const forms = origin === undefined || origin.span?.source.secret ? open : [origin, ...open];
  const literals = forms.flatMap(literalsIn).slice(0, MOST_LITERALS);
  return markAround(message, literals, true, true);
}

function markAround(text: string, literals: readonly string[], atStart: boolean, atEnd: boolean): string {
  if (text === "") return "";
  for (const [index, literal] of literals.entries()) {
    let start = literal.length >= SHORTEST_INNER_LITERAL ? text.indexOf(literal) : -1;
    if (atEnd && text.endsWith(literal)) start = text.length - literal.length;
    if (atStart && text.startsWith(literal)) start = 0;
    if (start < 0 || literal === "") continue;
    const others = literals.slice(index + 1);
    const before = markAround(text.slice(0, start), others, atStart, false);
    return before + literal + markAround(text.slice(start + literal.length), others, false, atEnd);
  }
  // The spaces that print puts between its arguments are no part of a value.
  const [, before = "", value = "", after = ""] = /^( ?)(.*?)( ?)$/s.exec(text) ?? [];
  return value === "" ? text : before + userText(value) + after;
}
