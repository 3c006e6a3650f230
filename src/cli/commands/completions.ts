import { printResult } from "../../host/terminal.js";
import { oneOf, usageFailure } from "../../run/option-values.js";
import type { Run } from "../../run/run.js";
import { bashScript, fishScript, zshScript } from "../completion-scripts.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { SHELLS } from "../table.js";

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export function completions(_run: Run, flags: Invocation): Outcome {
  if (flags.argument === undefined) throw usageFailure(`name a shell: ${SHELLS.join(", ")}`);
  printResult(`${SCRIPTS[oneOf(flags.argument, SHELLS, "shell")]().join("\n")}\n`);
  return {};
}
