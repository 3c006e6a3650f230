// Reads data from text that a call was given. That text is no file and may be a secret, so neither an error nor the
// data keeps a place in it: a place would show its line.
import { charge, checkDepth } from "../diagnostics/budget.js";
import { Failure, failure, type Problem } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { EdnMap, EdnVector, type Value } from "../edn/values.js";

/** A parser is slower than a copy. */
const CHARS_PARSED_PER_STEP = 4;

/** `refuse` makes what is thrown, from words such as "at line 1, column 5 of the text: expected a value". */
export function readText<T>(text: string, read: (source: Source) => T, refuse: (fault: string) => unknown): T {
  charge(text.length / CHARS_PARSED_PER_STEP);
  try {
    return read(new Source("the text", text, "data"));
  } catch (caught) {
    const problem = caught instanceof Failure ? caught.problems[0] : undefined;
    if (problem === undefined) throw caught;
    if (problem.code === "limit") throw failure({ ...problem, span: undefined, notes: [] });
    throw refuse(`${placeOf(problem)}: ${userText(problem.message)}`);
  }
}

function placeOf({ span }: Problem): string {
  if (span === undefined) return "in the text";
  const { line, lineStart } = span.source.positionOf(span.start);
  return `at line ${line}, column ${span.source.countCharacters(lineStart, span.start) + 1} of the text`;
}

interface Changes {
  readonly key: (key: Value) => Value;
  readonly scalar: (scalar: Value) => Value;
}

const NO_CHANGES: Changes = { key: (key) => key, scalar: (scalar) => scalar };

/** What a reader made, without its places. */
export function copyData(value: Value, changes = NO_CHANGES, depth = 0): Value {
  charge(1);
  checkDepth(depth, "the data is");
  const copy = (inner: Value): Value => copyData(inner, changes, depth + 1);
  if (value instanceof EdnVector) return new ArrayVector(value.toArray().map(copy));
  if (!(value instanceof EdnMap)) return changes.scalar(value);
  return ArrayMap.fromEntries(value.entries().map(([key, inner]) => [changes.key(key), copy(inner)]));
}
