// What to do about a value that is empty. These two take a missing value without complaint.
import { markValues } from "../clojure/runtime/own-words.js";
import { running } from "../clojure/runtime/trail.js";
import { failure } from "../diagnostics/problem.js";
import { Missing, type Value } from "../edn/values.js";
import { isEmptyValue } from "../template/emptiness.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";

export const fallbackFunctions = defineFunctions({
  "(porter/default value fallback)": (call) => call.value(isUnset(call.value(0)) ? 1 : 0),
  "(porter/required value message)": required,
});

/** `false` is an answer, though `{{#if}}` finds it empty. */
function isUnset(value: Value): boolean {
  return value !== false && isEmptyValue(value);
}

function required(call: Call): Value {
  const value = call.value(0);
  const written = call.text(1, "a message second");
  if (!isUnset(value)) return value;
  // The words that stand in the call are shown even where the value is a secret.
  const message = markValues(written, running.site, []) || "a required value is empty";
  if (!(value instanceof Missing)) throw failure({ code: "call-failed", message });
  const cause = value.toProblem();
  const notes = [{ message: cause.message, span: cause.span }];
  throw failure({ code: "call-failed", message, notes, secret: cause.secret });
}
