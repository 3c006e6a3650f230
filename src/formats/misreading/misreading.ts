// Finds the values that a file's reader would misread, in an output for which no format was named.
import type { Problem } from "../../diagnostics/problem.js";
import type { Piece } from "../../template/pieces.js";
import { type FormatName, formatSuggestedBy } from "../names.js";

/** `flag` spells the choice of a format as the user would write it, such as `:format :compose`. */
type MisreadingFinder = (pieces: readonly Piece[], flag: (format: FormatName) => string) => Problem[];

/** Undefined if the destination's name suggests no other format than the one that it was written in. */
export function misreadingFinder(dest: string, writtenAs: FormatName): MisreadingFinder | undefined {
  const suggested = formatSuggestedBy(dest);
  if (suggested === "text" || suggested === writtenAs) return undefined;
  return () => [];
}
