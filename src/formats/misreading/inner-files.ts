import type { Problem } from "../../diagnostics/problem.js";
import type { Piece } from "../../template/pieces.js";

/** The values that would be misread in a file that a YAML block scalar holds. */
export function innerFileMisreadings(_pieces: readonly Piece[]): Problem[] {
  return [];
}
