import { charge } from "../../diagnostics/budget.js";
import { ArrayVector } from "../../edn/collections.js";
import { Keyword, Sym, type Value } from "../../edn/values.js";
import { mapOf } from "../data/build.js";
import { EMPTY_VECTOR } from "../data/vector.js";
import { exceptionClassName, exInfo } from "../interop/throwables.js";
import { type Family, optional } from "../runtime/builtin.js";
import { JavaException, wrongType } from "../runtime/exceptions.js";

function withoutNils(fields: Readonly<Record<string, Value>>): Value {
  return mapOf(
    Object.entries(fields).flatMap(([key, value]) => (value === null ? [] : [[Keyword.of(key), value] as const])),
  );
}

function throwableToMap(thrown: Value): Value {
  if (!(thrown instanceof JavaException)) throw wrongType(thrown, "an exception");
  const via: Value[] = [];
  let root = thrown;
  for (let link: JavaException | null = thrown; link !== null; link = link.cause) {
    charge(1);
    root = link;
    via.push(
      withoutNils({ type: new Sym(exceptionClassName(link.className)), message: link.message, data: link.data }),
    );
  }
  return withoutNils({ via: new ArrayVector(via), trace: EMPTY_VECTOR, cause: root.message, data: root.data });
}

export const ERRORS: Family = {
  "ex-info": optional(2, (message, data, cause?: Value) => exInfo(message, data, cause)),
  "ex-message": (thrown) => (thrown instanceof JavaException ? thrown.message : null),
  "ex-data": (thrown) => (thrown instanceof JavaException ? thrown.data : null),
  "ex-cause": (thrown) => (thrown instanceof JavaException ? thrown.cause : null),
  "Throwable->map": throwableToMap,
};
