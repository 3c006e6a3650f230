// Text to data: clojure.edn/read-string, and clojure.core's, which evaluates nothing either.
import { charge } from "../../diagnostics/budget.js";
import { Failure, type Problem } from "../../diagnostics/problem.js";
import { Source } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "../../edn/collections.js";
import { Reader, type ReadOptions } from "../../edn/reader.js";
import { type Collection, isNil, Keyword, Sym, Tagged, type Value } from "../../edn/values.js";
import { find, lookUp } from "../data/access.js";
import { chargeDigits } from "../numbers/big-integers.js";
import { type Builtin, type Family, optional } from "../runtime/builtin.js";
import type { ExceptionName } from "../runtime/exception-classes.js";
import { exception } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { asString } from "./arguments.js";
import { parseUuid } from "./scalars.js";

const SET_UP_STEPS = 10;

function exceptionFor({ code, message }: Problem): ExceptionName {
  if (code === "duplicate-key") return "IllegalArgumentException";
  return message.endsWith("is not a number") ? "NumberFormatException" : "RuntimeException";
}

function firstForm(text: string, dialect: ReadOptions["dialect"]): Value | undefined {
  charge(SET_UP_STEPS + text.length);
  for (const [digits] of text.matchAll(/\d{100}\w*/g)) chargeDigits(digits.length * 8);
  const resolveAlias = (alias: string | undefined) => (dialect === "code" && alias === undefined ? "user" : undefined);
  try {
    return new Reader(new Source("read-string", text), { dialect, resolveAlias }).next();
  } catch (caught) {
    const problem = caught instanceof Failure ? caught.problems[0] : undefined;
    if (problem === undefined || problem.code === "limit") throw caught;
    throw exception(exceptionFor(problem), `read-string cannot read its text: ${problem.message}`);
  }
}

function readTagged(tag: string, form: Value, options: Value): Value {
  const reader = lookUp(lookUp(options, Keyword.of("readers")), new Sym(tag));
  if (!isNil(reader)) return invoke(reader, [form]);
  if (tag === "uuid") return parseUuid(asString(form)) ?? new Tagged(tag, form);
  if (tag === "inst") return new Tagged(tag, form);
  const fallback = lookUp(options, Keyword.of("default"));
  if (isNil(fallback)) throw exception("RuntimeException", `No reader function for tag ${userText(tag)}`);
  return invoke(fallback, [new Sym(tag), form]);
}

/** A copy with its tags read, and with no positions: those would lead messages into text that is no file. */
function withTagsRead(form: Value, options: Value): Value {
  const read = (child: Value) => withTagsRead(child, options);
  const like = (original: Collection, copy: Collection & Value) => Object.assign(copy, { meta: original.meta });
  if (form instanceof Tagged) return readTagged(form.tag, read(form.form), options);
  if (form instanceof ArrayList) return like(form, new ArrayList(form.items.map(read)));
  if (form instanceof ArrayVector) return like(form, new ArrayVector(form.items.map(read)));
  if (form instanceof ArraySet) return like(form, new ArraySet(distinct(form.toArray().map(read))));
  if (form instanceof ArrayMap)
    return like(form, new ArrayMap(distinct(form.keyList.map(read)), form.valueList.map(read)));
  return form;
}

/** Different tagged values may have been read as the same one. */
function distinct(keys: Value[]): Value[] {
  if (new ArrayMap(keys, keys).firstDuplicate() >= 0) throw exception("IllegalArgumentException", "Duplicate key");
  return keys;
}

function reading(dialect: ReadOptions["dialect"]): Builtin {
  return optional(1, (first, second?: Value) => {
    const [options, text] = second === undefined ? [null, first] : [first, second];
    if (text === null && dialect === "data") return null;
    const form = firstForm(asString(text), dialect);
    if (form !== undefined) return withTagsRead(form, options);
    const atEnd = second === undefined && dialect === "data" ? null : find(options, Keyword.of("eof"));
    if (atEnd === undefined) throw exception("RuntimeException", "EOF while reading");
    return atEnd;
  });
}

export const EDN: Family = { "read-string": reading("data") };
export const CORE_READING: Family = { "read-string": reading("code") };
