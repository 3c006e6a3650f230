// What leaves a call, as a failure that points at the helper's line.
import { asFailure } from "../../diagnostics/budget.js";
import { type Failure, failure, type Note, type Problem } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Collection, Value } from "../../edn/values.js";
import { briefly } from "./brief.js";
import { JavaException } from "./exceptions.js";
import { markValues } from "./own-words.js";

const LONGEST_MESSAGE = 2000;
const LONGEST_DATA = 200;
const MOST_CAUSES = 3;
/** Lookups through calls through lookups would otherwise add notes at every turn. */
const MOST_NOTES = 8;

/**
 * `trail` is the form that was running and the calls that led to it. `root` is the call from the context or the tag,
 * which gets no note: whoever asked for it says more.
 */
export function toFailure(caught: unknown, trail: readonly Collection[], root: Value): Failure {
  if (!(caught instanceof JavaException)) return asFailure(caught).map((problem) => placed(problem, trail, root));
  const thrownAt = caught.trail ?? trail;
  return failure(placed(caught.missing?.toProblem() ?? caught.problem ?? uncaught(caught, thrownAt), thrownAt, root));
}

function uncaught(thrown: JavaException, trail: readonly Collection[]): Problem {
  const notes: Note[] = [];
  if (thrown.data !== null && thrown.data.size > 0) {
    notes.push({ message: `with the data ${userText(briefly(thrown.data, LONGEST_DATA))}` });
  }
  for (let cause = thrown.cause; cause !== null && notes.length <= MOST_CAUSES; cause = cause.cause) {
    notes.push({ message: `caused by: ${messageOf(cause, [])}`, span: cause.trail?.[0]?.span });
  }
  const aboutShape = thrown.className.endsWith("ClassCastException") || undefined;
  return { code: "call-failed", message: messageOf(thrown, trail), notes, help: thrown.help, aboutShape };
}

function messageOf(thrown: JavaException, trail: readonly Collection[]): string {
  const { markedMessage, written } = thrown;
  if (markedMessage === null || markedMessage === "") return `${thrown.className} was thrown`;
  if (written === undefined) return markedMessage;
  const words = markValues(written.text.slice(0, LONGEST_MESSAGE), written.site, trail);
  if (written.assertion === undefined) return words;
  return `assert failed: ${words}${words === "" ? "" : ": "}${userText(written.assertion)}`;
}

function isWithin(inner: Span | undefined, outer: Span): boolean {
  return inner?.source === outer.source && inner.start >= outer.start && inner.end <= outer.end;
}

function placed(problem: Problem, trail: readonly Collection[], root: Value): Problem {
  const span = problem.span ?? trail[0]?.span;
  const message = problem.code === "missing-value" ? "used in this call" : "reached from this call";
  const notes = [...(problem.notes ?? [])];
  for (const caller of trail.flatMap((form) => (form === root ? [] : (form.span ?? [])))) {
    const isShown = isWithin(span, caller) || notes.some((note) => isWithin(note.span, caller));
    if (!isShown && notes.length < MOST_NOTES) notes.push({ message, span: caller });
  }
  return { ...problem, span, notes };
}
