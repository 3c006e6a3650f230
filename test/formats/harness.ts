import { Failure, type Problem } from "../../src/diagnostics/problem.js";
import { Source } from "../../src/diagnostics/source.js";
import { unmarked } from "../../src/diagnostics/user-text.js";
import { readOnlyForm } from "../../src/edn/read.js";
import type { Value } from "../../src/edn/values.js";
import { writePieces } from "../../src/formats/formats.js";
import type { Piece } from "../../src/template/pieces.js";

export type Name = Parameters<typeof writePieces>[0];

/** In a test's template, § is a `{{…}}`, ¶ is a `{{{…}}}` and ¤ is a `{{…}}` with a secret. */
export function piecesOf(template: string, values: readonly Value[]): Piece[] {
  const source = new Source("t", template, "template");
  let next = 0;
  return [...template.matchAll(/[§¶¤]|[^§¶¤]+/g)].map(({ 0: text, index }): Piece => {
    const span = source.span(index, index + text.length);
    if (!"§¶¤".includes(text)) return { kind: "literal", text, span, secret: false };
    const value = values[next++ % values.length] ?? null;
    if (text === "¶") return { kind: "raw", text: String(value), span, secret: false };
    return { kind: "value", value, span, secret: text === "¤" };
  });
}

export function write(format: Name, template: string, ...values: Value[]): string {
  return writePieces(format, piecesOf(template, values), { validate: true, allowMissing: false }).text;
}

/** The text, and each warning as `code line:column message`. */
export function writeWarned(format: Name, template: string, ...values: Value[]): { text: string; warnings: string[] } {
  const warnings: string[] = [];
  const warn = (problem: Problem) => warnings.push(described(problem));
  const { text } = writePieces(format, piecesOf(template, values), { validate: true, allowMissing: false, warn });
  return { text, warnings };
}

export function edn(text: string): Value {
  return readOnlyForm(new Source("c.edn", text), { dialect: "context" })?.form ?? null;
}

/** The result, or the problems if there are any. Anything but a `Failure` is thrown on. */
export function outcome<T>(work: () => T): { result?: T; problems: readonly Problem[] } {
  try {
    return { result: work(), problems: [] };
  } catch (caught) {
    if (caught instanceof Failure) return { problems: caught.problems };
    throw caught;
  }
}

/** Each problem as `code line:column message`. */
export function problemsOf(work: () => unknown): string[] {
  return outcome(work).problems.map(described);
}

export function described({ code, span, message }: Problem): string {
  const position = span?.source.positionOf(span.start);
  const place = span && position ? `${position.line}:${span.start - position.lineStart + 1} ` : "";
  return `${code} ${place}${unmarked(message)}`;
}
