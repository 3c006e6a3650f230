import { asFailure, withOwnItems } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { toText } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import type { Piece } from "../template/pieces.js";
import { Draft } from "./draft.js";
import { ednOnOneLine } from "./edn/encode.js";
import type { FormatMemory } from "./memory.js";
import { type EscapingFormat, type FormatName, formatNamed } from "./names.js";
import { applyEdits, blameTemplate, type Range, secretRangesOf, warningInTemplate } from "./output.js";

export interface WriteOptions {
  readonly validate: boolean;
  readonly allowMissing: boolean;
  /** Is told of what is written although its readers may disagree on it. */
  readonly warn?: (problem: Problem) => void;
  /** The run's. */
  readonly memory?: FormatMemory;
}

/** Joins a template's pieces so that each value reads back as itself. Throws one `Failure` with every problem. */
export function writePieces(
  name: EscapingFormat,
  pieces: readonly Piece[],
  options: WriteOptions,
): { text: string; secretRanges: Range[] } {
  const format = formatNamed(name);
  const draft = new Draft(format.prepare?.(pieces) ?? pieces, options.allowMissing, options.warn, options.memory);
  format.fill(draft);
  const edits = draft.finish();
  const text = applyEdits(draft, edits);
  if (options.validate && format.validate) {
    const output = new Source("the output", text, "data");
    const warn = (problem: Problem): void => options.warn?.(warningInTemplate(problem, draft, edits));
    try {
      withOwnItems(() => format.validate?.(output, { warn, memory: draft.memory }));
    } catch (caught) {
      throw asFailure(caught).map((problem) => blameTemplate(problem, name, output, draft, edits));
    }
  }
  return { text, secretRanges: secretRangesOf(draft, edits) };
}

/** A whole document that says `value`, ending in a newline. */
export function encodeValue(name: FormatName, value: Value, warn?: (problem: Problem) => void): string {
  if (name !== "text") return formatNamed(name).encode(value, warn);
  const text = toText(value);
  return text.endsWith("\n") ? text : `${text}\n`;
}

/** EDN that reads back as `value`, with no line break. */
export function encodeOnOneLine(value: Value): string {
  return ednOnOneLine(value);
}
