// What Clojure code can throw and catch: `throw exception("ArithmeticException", "Divide by zero")`.
// What must not be caught, such as a limit, is a `Failure` instead.
import type { Problem } from "../../diagnostics/problem.js";
import { unmarked } from "../../diagnostics/user-text.js";
import { describeValue } from "../../edn/describe.js";
import { printEdn } from "../../edn/print.js";
import { type Collection, type EdnMap, isNil, Missing, Opaque, type Value } from "../../edn/values.js";
import { EXCEPTION_CLASSES, type ExceptionName } from "./exception-classes.js";

/** A message that user code gave: its text, the form that gave it, and for `assert`, the test that failed. */
interface WrittenMessage {
  readonly text: string;
  readonly site: Collection | undefined;
  readonly assertion?: string;
}

export class JavaException extends Opaque {
  data: EdnMap | null = null;
  cause: JavaException | null = null;
  written: WrittenMessage | undefined = undefined;
  /** What `ex-message` gives, where the JVM's words are so well known that code relies on them. */
  javaMessage: string | undefined = undefined;
  /** The missing value that caused it, which is what the user hears of if nothing catches it. */
  missing: Missing | undefined = undefined;
  /** What a function of the sandbox failed with, which is reported as it is if nothing catches it. */
  problem: Problem | undefined = undefined;
  help: readonly string[] | undefined = undefined;
  /** The form that threw it and the calls that led there, once known. */
  trail: readonly Collection[] | undefined = undefined;

  constructor(
    readonly className: ExceptionName,
    /** With `userText` marks. */
    readonly markedMessage: string | null,
  ) {
    super();
  }

  get message(): string | null {
    return this.javaMessage ?? (this.markedMessage === null ? null : unmarked(this.markedMessage));
  }

  describe(): string {
    return "an exception";
  }

  override toText(): string {
    const name = `${EXCEPTION_CLASSES[this.className][0]}.${this.className}`;
    const text = this.message === null ? name : `${name}: ${this.message}`;
    return this.data === null ? text : `${text} ${printEdn(this.data)}`;
  }
}

/** Parts of `message` that come from a user's value go through `userText` or `describeValue`. */
export function exception(className: ExceptionName, message: string | null): JavaException {
  return new JavaException(className, message);
}

/**
 * `wanted` is such as "a number". Unless a class is given, it is what the JVM would throw: a `NullPointerException`
 * for nil, and otherwise a `ClassCastException`.
 */
export function wrongType(value: Value, wanted: string, className?: ExceptionName): JavaException {
  const usual = isNil(value) ? "NullPointerException" : "ClassCastException";
  const thrown = exception(className ?? usual, `expected ${wanted}, but got ${describeValue(value)}`);
  if (value instanceof Missing) thrown.missing = value;
  return thrown;
}

export function illegalArgument(message: string): JavaException {
  return exception("IllegalArgumentException", message);
}
