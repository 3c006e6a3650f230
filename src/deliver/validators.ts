// `:validate` as a command: the program that will read an output judges a staged copy of it.
import { basename, dirname, join } from "node:path";
import { placedAt } from "../diagnostics/gather.js";
import type { Note, Problem } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { shellWord } from "../formats/shell/quoting.js";
import { isStream } from "../host/destinations.js";
import type { CommandFault, ProgramResult, Target } from "../host/host.js";
import { type Plan, STAGED_FILE, type Validator } from "../pipeline/job.js";
import { mayRun, requireGrant, runProgram } from "../run/programs.js";
import type { Run } from "../run/run.js";
import type { Changes } from "./changes.js";
import { knownSecrets } from "./known-secrets.js";
import type { PlannedFile } from "./planned-file.js";
import { QuotedSecrets } from "./quoted-secrets.js";

const LINES_SHOWN = 40;
const CHARS_SHOWN = 1000;

export function requireValidators(run: Run, files: readonly PlannedFile[]): void {
  for (const { program, span } of validatorsOf(files)) {
    run.report.attempt(() => placedAt(span, () => requireGrant(run, program)));
  }
}

export function noteSkippedValidators(run: Run, files: readonly PlannedFile[]): void {
  for (const { program } of validatorsOf(files)) {
    if (mayRun(run, program)) continue;
    run.report.notices.add(`the validator ${program} was skipped: --allow-run ${shellWord(program)} runs it`);
  }
}

function validatorsOf(files: readonly PlannedFile[]): Set<Validator> {
  const validators = new Set<Validator>();
  for (const { validator } of files) if (validator !== undefined) validators.add(validator);
  return validators;
}

/** Runs those that are allowed, also for a file that is unchanged: a neighbour that it includes may not be. */
export function runValidators(run: Run, plan: Plan, { outputs, stale }: Changes): void {
  const { host, report } = run;
  const judged = outputs.filter(({ file: { validator } }) => validator && mayRun(run, validator.program));
  const projectFolder = judged[0]?.file.validator?.folder;
  if (projectFolder === undefined) return;

  const folder = host.realPath(projectFolder);
  const staged = new Map(judged.map((target) => [target, underOwnName(run, target)]));
  const targets = new Map(
    [...outputs.filter((each) => !isStream(each)), ...staged.values()].map((each) => [each.realPath, each]),
  );
  const removed = stale.map(({ realPath }) => realPath);
  const stage = host.stage({ folder, targets: [...targets.values()], removed });
  let secrets: QuotedSecrets | undefined;
  const shown = (printed: string): string => {
    const text = printed.replaceAll(join(stage.prefix, folder, "/"), join(projectFolder, "/").replace(/^\.\/$/, ""));
    secrets ??= new QuotedSecrets(run.options.showSecrets ? [] : secretsOf(plan));
    return secrets.maskedIn(text.replaceAll(stage.prefix, ""));
  };

  try {
    const broken = new Set<Validator>();
    for (const [{ file }, { realPath }] of staged) {
      const { validator } = file;
      if (validator === undefined || broken.has(validator)) continue;
      const args = validator.args.map((arg) => (arg === STAGED_FILE ? stage.prefix + realPath : arg));
      const result = runProgram(run, { program: validator.program, args, folder: validator.folder });
      if (result.fault === undefined) continue;
      report.add(refusal(file, validator, result.fault, notesOf(result, shown)), file.env);
      // A program that is missing or hangs would do the same for each further file.
      if (!isVerdict(result.fault)) broken.add(validator);
    }
  } finally {
    stage.remove();
  }
}

/** A program opens a destination that is a link by the link's name, and looks for includes beside that. */
function underOwnName({ host }: Run, target: Target<PlannedFile>): Target<PlannedFile> {
  const folder = host.realPath(dirname(target.file.path));
  return { ...target, folder, realPath: join(folder, basename(target.file.path)) };
}

/** A shell keeps the statuses from 126 up for a program that could not be run, or was ended. */
function isVerdict({ status, reason }: CommandFault): boolean {
  return status < 126 || reason.startsWith("ended with status");
}

function refusal(file: PlannedFile, { program, span }: Validator, fault: CommandFault, notes: Note[]): Problem {
  const [path, secret] = [userText(file.path), file.secretPath];
  if (isVerdict(fault)) {
    return { code: "invalid-output", message: `${program} refuses ${path}: it ${fault.reason}`, span, notes, secret };
  }
  return {
    code: "program-failed",
    message: `cannot validate ${path}: ${program} ${fault.reason}`,
    span,
    notes,
    secret,
  };
}

function notesOf({ stdout, stderr }: ProgramResult, shown: (printed: string) => string): Note[] {
  const lines = `${stderr}\n${stdout}`.split(/\r?\n/).filter((line) => line.trim() !== "");
  const notes = lines.slice(0, LINES_SHOWN).map((line) => {
    // It is masked before it is cut, or the cut could leave a stump of a secret that is too short to be recognised.
    const text = shown(line);
    return { message: text.length > CHARS_SHOWN ? `${text.slice(0, CHARS_SHOWN)}…` : text };
  });
  return lines.length > LINES_SHOWN ? [...notes, { message: `and ${lines.length - LINES_SHOWN} more lines` }] : notes;
}

/** As the layers spell them, and as the outputs do: escaped, or computed from others. */
function secretsOf({ contexts, outputs }: Plan): string[] {
  return [
    ...knownSecrets(contexts),
    ...outputs.flatMap(({ text, secretRanges }) => secretRanges.map(([start, end]) => text.slice(start, end))),
    ...outputs.flatMap(({ job: { dest } }) => (dest?.secretPath ? dest.path : [])),
  ];
}
