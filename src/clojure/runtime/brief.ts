import { charge } from "../../diagnostics/budget.js";
import { printScalar } from "../../edn/print.js";
import { EdnMap, EdnSet, EdnVector, isNil, Opaque, Tagged, type Value } from "../../edn/values.js";
import { LazySeq } from "../data/lazy-seq.js";
import { asSeq } from "../data/sequence.js";

/** About `room` characters of a value's `pr-str`, for a message. It resolves nothing, and a missing value is nil. */
export function briefly(value: Value, room: number): string {
  charge(1);
  if (room <= 0) return "…";
  if (isNil(value)) return "nil";
  if (value instanceof Opaque) return `<${value.describe()}>`;
  if (value instanceof Tagged) return `#${value.tag} ${briefly(value.form, room - 1)}`;
  const scalar = printScalar(typeof value === "string" ? value.slice(0, room) : value);
  if (scalar !== undefined) return scalar.length > room ? `${scalar.slice(0, room)}…` : scalar;
  if (value instanceof EdnMap) return `{${value.holdsItsValues ? briefItems(value, room - 1) : "…"}}`;
  if (value instanceof EdnVector) return `[${briefItems(value, room - 1)}]`;
  if (value instanceof EdnSet) return `#{${briefItems(value, room - 1)}}`;
  return value instanceof LazySeq && !value.realised ? "(…)" : `(${briefItems(value, room - 1)})`;
}

function briefItems(collection: Value, room: number): string {
  const isMap = collection instanceof EdnMap;
  const runsCode = !(isMap || collection instanceof EdnSet);
  let text = "";
  for (let cell = asSeq(collection); ; cell = cell.rest()) {
    if (runsCode && cell instanceof LazySeq && !cell.realised) return `${text} …`;
    const item = cell.first();
    if (item === undefined) return text;
    if (text !== "") text += isMap ? ", " : " ";
    if (text.length >= room) return `${text}…`;
    text += isMap ? briefItems(item, room - text.length) : briefly(item, room - text.length);
  }
}
