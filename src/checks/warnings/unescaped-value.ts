// A value that the program which reads the file would misread, in an output for which no format was named.

import { pathText } from "../../context/path.js";
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { encodeValue } from "../../formats/formats.js";
import { innerFileMisreadings } from "../../formats/misreading/inner-files.js";
import { misreadingFinder } from "../../formats/misreading/misreading.js";
import { formatSuggestedBy } from "../../formats/names.js";
import { canBePlain } from "../../formats/yaml/scalars.js";
import type { Piece } from "../../template/pieces.js";
import type { CheckMaker } from "../check.js";
import { ifKnown } from "../evidence/context-record.js";
import { dotted, pathsOfTag } from "../evidence/paths.js";
import type { WatchedJob } from "../watched.js";

const WORD = /^\w[\w./:@-]*$/;
/** A word that starts with a letter, and is too long or too unlike a number to be of another type. */
const SURELY_PLAIN = /^[a-df-z][\w./:@-]{4,}\w$/i;

function finderFor({ guess, format, exec }: WatchedJob): ReturnType<typeof misreadingFinder> {
  return guess === undefined || exec ? undefined : misreadingFinder(guess.fileName, format);
}

function suggestsYaml({ guess }: WatchedJob): boolean {
  return ["yaml", "compose"].includes(formatSuggestedBy(guess?.fileName ?? ""));
}

/**
 * Whether it is no value, or a plain word that ends its line after a space, which YAML reads as itself in any place.
 * Most outputs hold nothing else, and trying the format on one takes a third as long as making it.
 */
function isPlainYaml(piece: Piece, at: number, pieces: readonly Piece[]): boolean {
  if (piece.kind !== "value") return true;
  const { value } = piece;
  const before = pieces[at - 1];
  const after = pieces[at + 1];
  if (before?.kind !== "literal" || !before.text.endsWith(" ")) return false;
  if (after !== undefined && (after.kind !== "literal" || !after.text.startsWith("\n"))) return false;
  if (typeof value !== "string") return typeof value === "bigint" || typeof value === "boolean";
  return SURELY_PLAIN.test(value) || (WORD.test(value) && canBePlain(value, true));
}

export const unescapedValue: CheckMaker = (evidence) => ({
  wantsPieces: (job) => finderFor(job) !== undefined,

  onPieces(pieces) {
    const { job, current } = evidence;
    if (job === undefined) return;
    const warn = (problem: Problem): void => current.warn({ paths: pathsOfTag(problem.span), ...problem });
    const find = finderFor(job);
    const isPlain = find !== undefined && suggestsYaml(job) && pieces.every(isPlainYaml);
    if (job.guess !== undefined && !isPlain) find?.(pieces, job.guess.naming).forEach(warn);
    const isYaml = isPlain || job.format === "yaml" || job.format === "compose";
    const mayHaveBlocks = (): boolean =>
      [...evidence.templates.rendered].some(({ source }) => /[|>]/.test(source.text));
    // Where the pieces outnumber the templates by far, it is quicker to ask those.
    const isLong = pieces.length > 100 * evidence.templates.rendered.size;
    if (isYaml && (!isLong || mayHaveBlocks())) innerFileMisreadings(pieces).forEach(warn);
  },

  onValue({ value, name, span, text }) {
    const { job } = evidence;
    if (job?.guess === undefined || job.format === "edn" || job.format === "text") return;
    const suggested = formatSuggestedBy(job.guess.fileName);
    if (suggested === job.format || ifKnown(() => encodeValue(suggested, value)) === text) return;
    const problem = evidence.inProgress({
      code: "unescaped-value",
      message: `a value in ${userText(pathText(name.steps))} would be misread in a file of the format ${suggested}`,
      span,
      help: [
        `write ${job.guess.naming(suggested)}, and porter escapes each value for its place, or refuses it`,
        `if the value is meant as syntax, ${job.guess.naming(job.format)} keeps the file as it is`,
      ],
      paths: [dotted(name.steps)],
    });
    evidence.current.warn(problem);
  },
});
