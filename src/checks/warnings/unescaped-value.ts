// A value that the program which reads the file would misread, in an output for which no format was named.

import { pathText } from "../../context/path.js";
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { encodeValue } from "../../formats/formats.js";
import { innerFileMisreadings } from "../../formats/misreading/inner-files.js";
import { misreadingFinder } from "../../formats/misreading/misreading.js";
import { formatSuggestedBy } from "../../formats/names.js";
import type { CheckMaker } from "../check.js";
import { ifKnown } from "../evidence/context-record.js";
import { dotted, pathsOfTag } from "../evidence/paths.js";
import type { WatchedJob } from "../watched.js";

function finderFor({ guess, format, exec }: WatchedJob): ReturnType<typeof misreadingFinder> {
  return guess === undefined || exec ? undefined : misreadingFinder(guess.fileName, format);
}

export const unescapedValue: CheckMaker = (evidence) => ({
  wantsPieces: (job) => finderFor(job) !== undefined,

  onPieces(pieces) {
    const { job, current } = evidence;
    if (job === undefined) return;
    const warn = (problem: Problem): void => current.warn({ paths: pathsOfTag(problem.span), ...problem });
    if (job.guess !== undefined) finderFor(job)?.(pieces, job.guess.naming).forEach(warn);
    if (job.format === "yaml" || job.format === "compose") innerFileMisreadings(pieces).forEach(warn);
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
