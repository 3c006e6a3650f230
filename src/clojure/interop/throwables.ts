// Exceptions as Java classes.
import { charge } from "../../diagnostics/budget.js";
import { toText } from "../../edn/print.js";
import { EdnMap, isNil, type Value } from "../../edn/values.js";
import { type Builtin, type Family, optional } from "../runtime/builtin.js";
import { CLOSURE_COST } from "../runtime/costs.js";
import { EXCEPTION_CLASSES, type ExceptionName, isKindOf } from "../runtime/exception-classes.js";
import { JavaException, wrongType } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { running } from "../runtime/trail.js";

/** An exception that user code makes. */
function newException(className: ExceptionName, message: Value, cause: Value): JavaException {
  if (typeof message !== "string" && !isNil(message)) throw wrongType(message, "a string as the message");
  if (!(cause instanceof JavaException) && !isNil(cause)) throw wrongType(cause, "an exception as the cause");
  charge(CLOSURE_COST);
  const made = new JavaException(className, isNil(message) ? null : message);
  made.written = { text: made.markedMessage ?? "", site: running.site };
  made.cause = isNil(cause) ? null : cause;
  return made;
}

export function exInfo(message: Value, data: Value, cause: Value = null): JavaException {
  if (!(data instanceof EdnMap)) {
    throw wrongType(data, "a map as the data of ex-info", isNil(data) ? "IllegalArgumentException" : undefined);
  }
  const made = newException("ExceptionInfo", message, cause);
  made.data = data;
  return made;
}

function constructorFor(className: ExceptionName): Builtin {
  if (className === "ExceptionInfo") return optional(2, (message, data, cause?: Value) => exInfo(message, data, cause));
  return optional(0, (first?: Value, cause?: Value) => {
    if (first instanceof JavaException) return newException(className, first.toText(), first);
    const message = className === "AssertionError" && first !== undefined ? toText(first) : first;
    return newException(className, message ?? null, cause ?? null);
  });
}

const METHODS: Family = {
  getMessage: (thrown) => (thrown as JavaException).message,
  getLocalizedMessage: (thrown) => (thrown as JavaException).message,
  getCause: (thrown) => (thrown as JavaException).cause,
  getData: (thrown) => (thrown as JavaException).data,
};

export function exceptionClassName(name: ExceptionName): string {
  return `${EXCEPTION_CLASSES[name][0]}.${name}`;
}

export function throwableClasses(): (readonly [JavaClass, sample: Value])[] {
  return (Object.keys(EXCEPTION_CLASSES) as ExceptionName[]).map((name) => [
    {
      name: exceptionClassName(name),
      isInstance: (value) => value instanceof JavaException && isKindOf(value.className, name),
      construct: constructorFor(name),
      methods: name === "Throwable" ? METHODS : {},
    },
    new JavaException(name, null),
  ]);
}
