// Turns a call as written into the form that the interpreter runs: each lookup gives way to its value.
import { ArrayList, ArrayMap, ArrayVector } from "../edn/collections.js";
import { Collection, Sym, Tagged, type Value } from "../edn/values.js";
import type { LocationReader } from "./location.js";
import { holdsSecretMark, isMarked, SECRET, SKIP } from "./marks.js";
import { POSITION_NAMES, type PositionName, positionOf, type Scope } from "./scope.js";

export interface LookupReader extends Pick<LocationReader, "taint"> {
  /** The value that `form` stands for, or undefined if it is no lookup. */
  lookup(form: ArrayVector, scope: Scope): Value | undefined;
}

const QUOTE = new Sym("quote");

export function isCall(form: Value): form is ArrayList {
  return form instanceof ArrayList && form.items.length > 0;
}

/** Whether lookups inside `form` are left as they are. */
export function guardsLookups(form: Value): boolean {
  if (form instanceof ArrayList && headName(form) === "quote") return true;
  const holdsLookups = form instanceof ArrayList || form instanceof ArrayVector || form instanceof ArrayMap;
  return !holdsLookups || form.hasMark(SKIP);
}

/** The reader takes `@index` for `(deref index)`. */
export function positionName(form: Value): PositionName | undefined {
  if (!(form instanceof ArrayList) || headName(form) !== "clojure.core/deref") return undefined;
  const operand = form.items[1];
  return POSITION_NAMES.find((name) => operand instanceof Sym && operand.fullName === name);
}

function headName({ items }: ArrayList): string | undefined {
  return items[0] instanceof Sym ? items[0].fullName : undefined;
}

export function withLookupsResolved(form: Value, scope: Scope, reader: LookupReader): Value {
  if (typeof form !== "object" || form instanceof Sym) return form;
  if (isMarked(form, SECRET)) reader.taint();
  const value = form instanceof ArrayVector ? reader.lookup(form, scope) : loopPosition(form, scope, reader);
  if (value !== undefined) return constant(value);
  if (!guardsLookups(form)) return rebuilt(form, scope, reader);
  if (holdsSecretMark(form)) reader.taint();
  return form;
}

function loopPosition(form: Value, { turn }: Scope, reader: LookupReader): Value | undefined {
  const name = turn === undefined ? undefined : positionName(form);
  if (turn === undefined || name === undefined) return undefined;
  if (turn.secret) reader.taint();
  return positionOf(turn, name);
}

function rebuilt(form: Value, scope: Scope, reader: LookupReader): Value {
  let copy: ArrayList | ArrayVector | ArrayMap;
  if (form instanceof ArrayList) copy = new ArrayList(resolveAll(form.items, scope, reader));
  else if (form instanceof ArrayVector) copy = new ArrayVector(resolveAll(form.items, scope, reader));
  else if (!(form instanceof ArrayMap)) return form;
  else copy = new ArrayMap(resolveAll(form.keyList, scope, reader), resolveAll(form.valueList, scope, reader));
  copy.meta = form.meta;
  return copy.placedLike(form);
}

function resolveAll(forms: readonly Value[], scope: Scope, reader: LookupReader): Value[] {
  return forms.map((form) => withLookupsResolved(form, scope, reader));
}

function constant(value: Value): Value {
  if (typeof value !== "object") return value;
  const wouldBeEvaluated = value instanceof Collection || value instanceof Sym || value instanceof Tagged;
  return wouldBeEvaluated ? new ArrayList([QUOTE, value]) : value;
}
