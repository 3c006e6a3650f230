// Has the real sops decrypt a file. What it prints stays in memory.
import { asFailure } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import { Source } from "../../diagnostics/source.js";
import { EdnMap, type Value } from "../../edn/values.js";
import { readDocument } from "../../formats/readers/readers.js";
import { runProgram } from "../../run/programs.js";
import type { Run } from "../../run/run.js";
import { programFailure } from "../program-failure.js";
import type { EncryptedFile } from "./recognise.js";

export const SOPS = "sops";
const NOT_FOUND = 127;
/** sops's status when none of the keys at hand opens the file. */
const NO_KEY = 128;

/** `path` is undefined for text that is in no regular file. */
export function decrypt(run: Run, file: EncryptedFile, path: string | undefined): EdnMap {
  const { source, format } = file;
  const key = `${SOPS} ${format} ${source.text}`;
  const output = run.programOutcomes.once(key, () => run.commandOutputs.get(key) ?? outputOf(run, file, path));
  const data = jsonIn(output);
  if (!(data instanceof EdnMap)) {
    throw failure({ code: "program-failed", message: `cannot decrypt ${source.name}: sops printed no JSON object` });
  }
  run.commandOutputs.set(key, output);
  return data;
}

function outputOf(run: Run, { source, format }: EncryptedFile, path: string | undefined): Buffer {
  const types = ["--input-type", format, "--output-type", "json"];
  // Every version of sops takes a path. Only a recent one reads stdin, and only under this spelling.
  const request =
    path === undefined
      ? { args: ["decrypt", ...types], input: Buffer.from(source.text) }
      : { args: ["--decrypt", ...types, run.host.realPath(path)] };
  const result = runProgram(run, { program: SOPS, folder: ".", ...request });
  if (result.fault === undefined) return result.stdout;
  const { status, reason } = result.fault;
  const help: string[] = [];
  if (status === NOT_FOUND) help.push("install sops, in a folder that is on the PATH");
  if (status === NO_KEY && result.stderr.length > 0) {
    help.push("give sops a key for this file; for age, set SOPS_AGE_KEY_FILE or SOPS_AGE_KEY");
    if (run.onlyChecks) help.push("to check with no key, leave sops out of --allow-run and PORTER_ALLOW_RUN");
  }
  throw programFailure(run, `cannot decrypt ${source.name}: sops ${reason}`, result, { secret: true, help });
}

function jsonIn(output: Buffer): Value | undefined {
  try {
    return readDocument("json", new Source(SOPS, output.toString(), "data", true))?.form;
  } catch (caught) {
    const failed = asFailure(caught);
    if (failed.problems.some(({ code }) => code === "limit")) throw failed;
    return undefined;
  }
}
