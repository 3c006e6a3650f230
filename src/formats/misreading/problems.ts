import type { Problem } from "../../diagnostics/problem.js";
import type { Piece } from "../../template/pieces.js";
import type { Finding } from "./judges.js";

/** A warning for each tag, however often a loop meets it. */
export function problemsOf(
  findings: readonly Finding[],
  pieces: readonly Piece[],
  file: string,
  help: string[],
): Problem[] {
  const byTag = new Map<string, Problem>();
  for (const { index, reason } of findings) {
    const piece = pieces[index];
    if (piece === undefined) continue;
    const { span, secret } = piece;
    const key = `${span.source.name}:${span.start}`;
    // The reason would tell which characters a secret holds.
    const message = `this value would be misread in ${file}${secret ? "" : `: ${reason}`}`;
    if (secret || !byTag.has(key)) byTag.set(key, { code: "unescaped-value", message, span, help, secret });
  }
  return [...byTag.values()];
}
