// A YAML block scalar whose key is a file's name holds that file, as in a ConfigMap. YAML's escaping does not reach it.
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { Keyword } from "../../edn/values.js";
import type { Piece } from "../../template/pieces.js";
import { HOLE } from "../draft.js";
import { formatNamed, formatOfDestination, formatSuggestedBy } from "../names.js";
import { blockScalarsIn, type KeyedBlock } from "./blocks.js";
import { findMisreadings } from "./judges.js";
import { problemsOf } from "./problems.js";
import { Trial } from "./trial.js";

/** The colon before a block, after an extension or a tag. Most templates have none, and cost only this search. */
const FILE_KEY = /: +[|>!&](?<=(?:\.\w+|^)["']?: +.)/;
const FILE_NAME = /^[\w./-]+$/;

/** The values that would be misread in a file that a YAML block scalar holds. */
export function innerFileMisreadings(pieces: readonly Piece[]): Problem[] {
  if (!pieces.some((piece) => piece.kind === "literal" && FILE_KEY.test(piece.text))) return [];
  if (pieces.some((piece) => piece.kind !== "value" && piece.text.includes(HOLE))) return [];
  const outer = new Trial(formatNamed("yaml").prepare?.(pieces) ?? pieces);
  return [...blockScalarsIn(outer.text)].flatMap((block) => misreadingsInBlock(outer, block));
}

function misreadingsInBlock(outer: Trial, block: KeyedBlock): Problem[] {
  if (!outer.hasHole(block.headerEnd, block.end)) return [];
  const name = outer.joined(block.keyStart, block.keyEnd);
  const format = FILE_NAME.test(name) ? formatSuggestedBy(name) : "text";
  if (format === "text") return [];
  const { pieces, sharesLine } = fileIn(outer, block);
  if (sharesLine.size === 0) return [];
  const findings = findMisreadings(format, pieces).filter(({ index }) => sharesLine.has(index));
  const isSecret = outer
    .holesIn(block.keyStart, block.keyEnd)
    .some((hole) => outer.pieces[outer.indexAt(hole)]?.secret);
  const shown = userText(name);
  const call = `(porter/render "${shown}"${formatOfDestination(name) === format ? "" : ` :${format}`})`;
  const help = [
    `move the block's text to a partial named ${shown}, and write {{${call}}} in its place`,
    "if the value is meant as syntax, write {{{…}}}",
  ];
  const problems = problemsOf(findings, pieces, `${shown}, the file that this block holds`, help);
  return isSecret ? problems.map((problem) => ({ ...problem, secret: true })) : problems;
}

/** The block's text without its indentation, and the positions of the tags that share their line with other text. */
function fileIn(outer: Trial, { headerEnd, end, indent }: KeyedBlock): { pieces: Piece[]; sharesLine: Set<number> } {
  const lines = outer.text.slice(headerEnd, end).split("\n").slice(1);
  const between = lines
    .map((line) => line.slice(indent))
    .join("\n")
    .split(HOLE);
  const pieces: Piece[] = [];
  const sharesLine = new Set<number>();
  outer.holesIn(outer.text.indexOf("\n", headerEnd), end).forEach((hole, index, holes) => {
    const piece = outer.pieces[outer.indexAt(hole)];
    if (piece?.kind !== "value") return;
    const [before = "", after = ""] = between.slice(index, index + 2);
    const isLast = index === holes.length - 1;
    const literal = (text: string): Piece => ({ kind: "literal", text, span: piece.span, secret: false });
    if (index === 0) pieces.push(literal(before));
    const startsLine =
      before.slice(before.lastIndexOf("\n") + 1).trim() === "" && (index === 0 || before.includes("\n"));
    const endsLine = (isLast ? /^[ \t\r]*(?:\n|$)/ : /^[ \t\r]*\n/).test(after);
    if (!startsLine || !endsLine) sharesLine.add(pieces.length);
    // In YAML a keyword is written as its name.
    pieces.push(piece.value instanceof Keyword ? { ...piece, value: piece.value.fullName } : piece, literal(after));
  });
  return { pieces, sharesLine };
}
