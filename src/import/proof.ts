// Builds the new project in memory, and compares what comes out with the copies.
import { join } from "node:path";
import { FULL_REVIEW } from "../checks/checks.js";
import { type PlannedFile, plannedFiles } from "../deliver/planned-file.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { OutputFile } from "../host/host.js";
import { MemoryHost } from "../host/memory.js";
import { planProject } from "../project/build.js";
import { readProject } from "../project/project-file.js";
import { Run } from "../run/run.js";
import { type Copy, importFailure } from "./copies.js";
import { BUILD_FOLDER, type Template, USUAL_MODE } from "./write/outputs.js";
import { type Design, type Excuses, projectFiles } from "./write/project.js";

interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  /** The copies that did not come out as they are. */
  readonly misses: readonly { readonly template: Template; readonly copy: Copy }[];
}

/** A file that fails validation can hide a warning, so each takes a round. */
const MOST_ROUNDS = 3;

/** The project's files, once they are known to give every copy, with its mode and with no warning. */
export function provenFiles(run: Run, design: Design): OutputFile[] {
  const excuses = { invalid: new Set<Template>(), warnings: new Set<Diagnostic["code"]>() } satisfies Excuses;
  for (let round = 1; ; round++) {
    const files = projectFiles(design, excuses);
    const verdict = rebuild(run, design, files);
    const { diagnostics, misses } = verdict;
    if (diagnostics.length === 0 && misses.length === 0) {
      noteExcuses(run, excuses);
      return files;
    }
    const isExcusable = ({ severity, code }: Diagnostic): boolean =>
      severity === "warning" || code === "invalid-output";
    if (round === MOST_ROUNDS || diagnostics.length === 0 || !diagnostics.every(isExcusable)) throw refusal(verdict);
    for (const { template } of misses) excuses.invalid.add(template);
    for (const { severity, code } of diagnostics) if (severity === "warning") excuses.warnings.add(code);
  }
}

function rebuild(outer: Run, { envs, templates }: Design, files: readonly OutputFile[]): Verdict {
  const host = new MemoryHost();
  for (const { path, text, mode } of files) host.put(path, text, mode);
  const run = new Run(host, { strict: true, limit: outer.options.limit });
  const plan = run.perform(() => planProject(run, readProject(run), {}, { review: FULL_REVIEW }));
  const built = new Map(plannedFiles(plan?.outputs ?? []).map((file) => [file.path, file]));
  const misses = templates.flatMap((template) =>
    template.outline.copies.flatMap((copy, env) =>
      copy === undefined || isSame(built.get(join(BUILD_FOLDER, envs[env] ?? "", copy.name)), copy)
        ? []
        : { template, copy },
    ),
  );
  return { diagnostics: run.report.diagnostics(), misses };
}

function isSame(file: PlannedFile | undefined, copy: Copy): boolean {
  return file?.text === copy.text && (file.mode ?? USUAL_MODE) === copy.mode;
}

function noteExcuses({ report }: Run, { invalid, warnings }: Excuses): void {
  for (const { outline } of invalid) {
    report.notices.add(
      `a copy of ${outline.name} is not valid as ${outline.format}, so its output has :validate false`,
    );
  }
  for (const code of warnings)
    report.notices.add(`the copies' own text gets the warning ${code}, so porter.edn ignores it`);
}

/** It quotes no line and no value: either may be a credential. */
function refusal({ diagnostics, misses }: Verdict): Failure {
  const limit = diagnostics.find(({ code }) => code === "limit");
  if (limit !== undefined) {
    return failure({
      code: "limit",
      message: `the project would be past a limit, since ${limit.message}`,
      help: limit.help,
    });
  }
  const [first] = diagnostics;
  const cause = first === undefined ? "" : ` (${first.code} at ${first.file}:${first.line})`;
  return importFailure(
    `the project would not give ${misses[0]?.copy.path ?? "the copies"} as it is${cause}, so nothing was written`,
    "this is a fault in porter: please report it, and import the other files without that one",
  );
}
