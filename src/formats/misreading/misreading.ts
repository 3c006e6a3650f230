// Finds the values that a file's reader would misread, in an output for which no format was named.
import type { Problem } from "../../diagnostics/problem.js";
import { toText } from "../../edn/print.js";
import { Keyword } from "../../edn/values.js";
import type { Piece } from "../../template/pieces.js";
import { type EscapingFormat, type FormatName, formatNamed, formatSuggestedBy } from "../names.js";
import { innerFileMisreadings } from "./inner-files.js";
import { findComposeVariables, findMisreadings } from "./judges.js";
import { problemsOf } from "./problems.js";

/** Spells the choice of a format as the user would write it, such as `:format :compose`. */
type Flag = (format: FormatName) => string;

type MisreadingFinder = (pieces: readonly Piece[], flag: Flag) => Problem[];

/** Undefined if the destination's name suggests no other format than the one that it was written in. */
export function misreadingFinder(dest: string, writtenAs: FormatName): MisreadingFinder | undefined {
  const suggested = formatSuggestedBy(dest);
  if (suggested === "text") return undefined;
  const file = `a file of the format ${suggested}`;
  if (writtenAs === "yaml" && suggested === "compose") {
    return (pieces, flag) => {
      const findings = findComposeVariables(formatNamed("yaml").prepare?.(pieces) ?? pieces);
      return problemsOf(findings, pieces, file, helpFor(suggested, writtenAs, flag));
    };
  }
  if (writtenAs !== "text") return undefined;
  return (pieces, flag) => {
    const written = pieces.map((piece, index) => asWritten(piece, pieces[index + 1], suggested));
    const problems = problemsOf(findMisreadings(suggested, written), pieces, file, helpFor(suggested, writtenAs, flag));
    if (suggested !== "yaml" && suggested !== "compose") return problems;
    const warned = new Set(problems.map(({ span }) => span));
    return [...problems, ...innerFileMisreadings(written).filter(({ span }) => !warned.has(span))];
  };
}

function helpFor(suggested: EscapingFormat, writtenAs: FormatName, flag: Flag): string[] {
  const envFile = `if Docker's --env-file or kustomize reads the file, write ${flag("env-file")}`;
  return [
    `write ${flag(suggested)}, and porter escapes each value for its place, or refuses it`,
    ...(suggested === "dotenv" ? [envFile] : []),
    `if the value is meant as syntax, write {{{…}}}; ${flag(writtenAs)} keeps the whole file as it is`,
  ];
}

/** As text, a keyword has its colon. A value's last line break, where its line ends anyway, does no harm. */
function asWritten(piece: Piece, next: Piece | undefined, format: EscapingFormat): Piece {
  if (piece.kind !== "value") return piece;
  const { value } = piece;
  if (value instanceof Keyword && format !== "edn") return { ...piece, value: toText(value) };
  const endsLine = next === undefined || (next.kind === "literal" && /^\r?\n/.test(next.text));
  return endsLine && typeof value === "string" && value.endsWith("\n") ? { ...piece, value: value.trimEnd() } : piece;
}
