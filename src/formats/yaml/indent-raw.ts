import type { Piece } from "../../template/pieces.js";
import { indentFurtherLines } from "../characters.js";

/** Gives the further lines of each `{{{…}}}` that is alone on its line that line's indentation. */
export function indentRawPieces(pieces: readonly Piece[]): readonly Piece[] {
  if (!pieces.some((piece) => piece.kind === "raw")) return pieces;
  return pieces.map((piece, index) => {
    if (piece.kind !== "raw" || !piece.text.includes("\n")) return piece;
    const indent = indentBefore(pieces, index);
    if (!indent || !endsLine(pieces, index)) return piece;
    return { ...piece, text: indentFurtherLines(piece.text, indent.length) };
  });
}

/** The spaces between the start of the line and this piece, or undefined if anything else stands there. */
function indentBefore(pieces: readonly Piece[], index: number): string | undefined {
  let indent = "";
  for (let before = index - 1; before >= 0; before--) {
    const piece = pieces[before];
    if (piece === undefined || piece.kind === "value") return undefined;
    const lineStart = piece.text.lastIndexOf("\n") + 1;
    indent = piece.text.slice(lineStart) + indent;
    if (/[^ ]/.test(indent)) return undefined;
    if (lineStart > 0) break;
  }
  return indent;
}

function endsLine(pieces: readonly Piece[], index: number): boolean {
  for (let after = index + 1; after < pieces.length; after++) {
    const piece = pieces[after];
    if (piece === undefined || piece.kind === "value") return false;
    const next = /[^ \t]/.exec(piece.text)?.[0];
    if (next !== undefined) return next === "\n" || next === "\r";
  }
  return true;
}
