import { shellWord } from "../../formats/shell/quoting.js";
import { initProject } from "../../project/init.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";

export function init(run: Run, flags: Invocation): Outcome {
  const folder = flags.argument ?? ".";
  const created = initProject(run, folder).map((path) => `created ${path}`);
  const enter = folder === "." ? [] : [`  cd ${shellWord(folder)}`];
  const steps = [
    "  porter build                             # write build/<env>/ for each environment",
    "  porter explain db.url --env production   # see where a value comes from",
  ];
  return { summary: `${[...created, "", "Next:", ...enter, ...steps].join("\n")}\n` };
}
