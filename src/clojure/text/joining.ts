import type { Value } from "../../edn/values.js";
import { textOf } from "./arguments.js";
import { ChargedBuilder, reserveConcatenation } from "./text-budget.js";

/** With more parts than this, one copy takes less memory than a chain of concatenations. */
const MOST_CHAINED = 32;

/** Clojure's `str`. */
export function concatenate(values: readonly Value[]): string {
  if (values.length > MOST_CHAINED) return join("", values);
  let result = "";
  let longest = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? null;
    const text = typeof value === "string" ? value : textOf(value);
    if (text.length > longest) longest = text.length;
    result += text;
  }
  reserveConcatenation(result.length, longest);
  return result;
}

export function join(separator: string, values: Iterable<Value>, toText: (value: Value) => string = textOf): string {
  const out = new ChargedBuilder();
  let first = true;
  for (const value of values) {
    if (!first && separator !== "") out.add(separator);
    first = false;
    out.add(toText(value));
  }
  return out.toString();
}
