// Values in the formats that know only text.
import type { Failure } from "../diagnostics/problem.js";
import { typeName } from "../edn/describe.js";
import { Collection, EdnMap, type Value } from "../edn/values.js";
import { wellFormed } from "./characters.js";
import { Datum } from "./datum.js";
import { type Draft, type Escape, unsafePlace } from "./draft.js";

/** `text`, if a program that keeps C strings can hold it. */
export function withoutNul(text: string): string {
  if (!text.includes("\0")) return wellFormed(text);
  throw unsafePlace("this file cannot hold a NUL character", "encode the value: (porter/base64 …)");
}

/** `escapeText`, for a place that holds one text and has no way to say a collection. */
export function textOnly(draft: Draft, escapeText: Escape): Escape {
  return (text, hole) => {
    const value = draft.valueAt(hole);
    if (value instanceof Collection) throw notText(value);
    return escapeText(withoutNul(text), hole);
  };
}

function notText(value: Value): Failure {
  return unsafePlace(
    `this place holds one text, which ${typeName(value)} is not`,
    value instanceof EdnMap
      ? "loop over its entries with {{#[… *]}} and {{@key}}, or write it as (porter/json …)"
      : 'join its items, as in (clojure.string/join "," …), or loop over them',
  );
}

export function textOf(datum: Datum): string {
  const { shape } = datum;
  if ("text" in shape) return datum.blamedFor(() => withoutNul(shape.text));
  throw datum.cannotEncode(`${typeName(datum.value)} cannot be written as one text`, "use text, a number or a keyword");
}

/** The text of each item, if the hole holds a vector, a list or a set. */
export function itemsAt(draft: Draft, hole: number): string[] | undefined {
  const value = draft.valueAt(hole);
  if (!(value instanceof Collection)) return undefined;
  const { shape } = new Datum(value);
  return shape.kind === "list" ? shape.items.map(textOf) : undefined;
}

/** The `encode` of a format whose files are not the picture of any data. */
export function needsTemplate(file: string): (value: Value) => never {
  return (value) => {
    throw new Datum(value).cannotEncode(
      `${file} cannot be made from data alone`,
      "write a template, and put the values in with {{…}}",
    );
  };
}
