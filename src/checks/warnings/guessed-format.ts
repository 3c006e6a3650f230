// A part of the context that is written as EDN only because nothing named another format.

import { isNumber } from "../../edn/numbers.js";
import { Collection } from "../../edn/values.js";
import { formatSuggestedBy } from "../../formats/names.js";
import type { CheckMaker } from "../check.js";
import { isClojureName } from "../evidence/destinations.js";
import { dotted } from "../evidence/paths.js";

export const guessedFormat: CheckMaker = (evidence) => ({
  onValue({ value, name, span }) {
    const { job } = evidence;
    if (job?.guess === undefined || isClojureName(job.guess.fileName)) return;
    // As text, a collection is EDN too. A number or a boolean is the same in every format.
    const isEdn =
      job.format === "edn"
        ? typeof value !== "boolean" && !isNumber(value)
        : job.format === "text" && value instanceof Collection;
    if (!isEdn) return;
    const { fileName, naming } = job.guess;
    const suggested = formatSuggestedBy(fileName);
    const likely = value instanceof Collection ? "json" : "text";
    evidence.current.warn({
      code: "guessed-format",
      message: "this output is written as EDN, because no format is named",
      span: job.dest?.span ?? span,
      help: [
        suggested === "text" ? `name its format, as in ${naming(likely)}` : `its name suggests ${naming(suggested)}`,
        `if EDN is meant, write ${naming("edn")}`,
      ],
      paths: [dotted(name.steps)],
    });
  },
});
