// Turns a call as written into the form that the interpreter runs: each lookup gives way to its value.
import { ArrayList, ArrayMap, ArrayVector } from "../edn/collections.js";
import { Collection, Sym, Tagged, type Value } from "../edn/values.js";
import type { LocationReader } from "./location.js";
import { holdsSecretMark, SECRET, SKIP } from "./marks.js";
import { POSITION_NAMES, type PositionName, positionOf, type Scope } from "./scope.js";

export interface LookupReader extends Pick<LocationReader, "taint"> {
  /** The value that `form` stands for, or undefined if it is no lookup. */
  lookup(form: Value, scope: Scope): Value | undefined;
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
  if (!(form instanceof Collection || form instanceof Tagged)) return form;
  if (form instanceof ArrayVector) {
    if (form.hasMark(SECRET)) reader.taint();
    const value = reader.lookup(form, scope);
    if (value !== undefined) return constant(value);
  }
  if (guardsLookups(form)) {
    if (holdsSecretMark(form)) reader.taint();
    return form;
  }
  const position = scope.turn === undefined ? undefined : positionName(form);
  if (scope.turn !== undefined && position !== undefined) {
    if (scope.turn.secret) reader.taint();
    return constant(positionOf(scope.turn, position));
  }
  return rebuilt(form, scope, reader);
}

function rebuilt(form: Value, scope: Scope, reader: LookupReader): Value {
  const resolveAll = (forms: readonly Value[]): Value[] =>
    forms.map((each) => withLookupsResolved(each, scope, reader));
  let copy: ArrayList | ArrayVector | ArrayMap;
  if (form instanceof ArrayList) copy = new ArrayList(resolveAll(form.items));
  else if (form instanceof ArrayVector) copy = new ArrayVector(resolveAll(form.items));
  else if (form instanceof ArrayMap) copy = new ArrayMap(resolveAll(form.keyList), resolveAll(form.valueList));
  else return form;
  if (form.hasMark(SECRET)) reader.taint();
  copy.meta = form.meta;
  return copy.placedLike(form);
}

function constant(value: Value): Value {
  const wouldBeEvaluated = value instanceof Collection || value instanceof Sym || value instanceof Tagged;
  return wouldBeEvaluated ? new ArrayList([QUOTE, value]) : value;
}
