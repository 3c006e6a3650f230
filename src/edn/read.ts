import { failure } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { Reader, type ReadOptions } from "./reader.js";
import type { Value } from "./values.js";

/** The one form of a source, or undefined if it has none. A second form is a failure. */
export function readOnlyForm(source: Source, options: ReadOptions): { form: Value; span: Span } | undefined {
  const reader = new Reader(source, options);
  const form = reader.next();
  if (form === undefined) return undefined;
  const span = reader.lastSpan;
  if (reader.next() === undefined) return { form, span };
  throw failure({
    code: "edn-syntax",
    message: "a second form follows the first",
    span: reader.lastSpan,
    notes: [{ message: "the first form ends here", span: source.span(span.end - 1) }],
    help: ["look for a bracket that closes too early"],
  });
}
