import { isBlanked } from "../diagnostics/blank.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import type { ArrayMap } from "./collections.js";
import { printEdn } from "./print.js";
import { type Collection, Keyword } from "./values.js";

/** `stride` is 2 where `written` is a map, whose children are keys and values, and 1 for a set. */
export function duplicateFailure(written: Collection, keys: ArrayMap, stride: number): Failure {
  const second = keys.firstDuplicate();
  const key = keys.keyList[second] ?? null;
  const span = written.childSpan(second * stride);
  const isName = stride === 2 && key instanceof Keyword && !isBlanked(span);
  return failure({
    code: "duplicate-key",
    message: `${isName ? printEdn(key) : userText(printEdn(key))} stands twice in this ${stride === 2 ? "map" : "set"}`,
    span,
    notes: [{ message: "the first is here", span: written.childSpan(keys.indexOf(key) * stride) }],
    help: ["remove one of them"],
    secret: span?.source.sensitive,
  });
}
