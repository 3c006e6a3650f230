// The pipeline. Every command, the library, the language server and the importer get their plan from here.
import { Checks, type Review } from "../checks/checks.js";
import { CHARS_PER_STEP, countMade } from "../diagnostics/budget.js";
import type { Run } from "../run/run.js";
import type { Content } from "./content.js";
import type { Context, Environment, Job, Output, Plan, Rendered } from "./job.js";
import { openContext } from "./open-context.js";
import { produce } from "./produce.js";
import { survey } from "./survey.js";

export interface Order {
  readonly environments: readonly Environment[];
  /** How far to look for warnings. */
  readonly review: Review;
  /** Those that are known before any context is: they are worth checking even if no context can be opened. */
  readonly contents?: readonly Content[];
  /** Whether each value is to remember what it was made from. */
  readonly keepSources?: boolean;
  /** Told of each job before it is done. */
  readonly onJob?: ((job: Job, context: Context) => void) | undefined;
}

/** Makes every output, and writes nothing. Each problem goes to the run's report, and spoils only its own output. */
export function generate(run: Run, { environments, review, contents = [], keepSources, onJob }: Order): Plan {
  const { report } = run;
  const checks = new Checks(run, review);
  const templates = new Set(contents.filter((content) => content.kind === "template"));
  const contexts: Context[] = [];
  const outputs: Output[] = [];

  for (const environment of environments) {
    if (report.stopped) break;
    const env = environment.name;
    const context = report.attempt(() => openContext(run, environment.request(), { checks, keepSources }), env);
    if (context === undefined) continue;
    contexts.push(context);

    for (const job of environment.jobs(context)) {
      onJob?.(job, context);
      if (job.content.kind === "template") templates.add(job.content);
      report.attempt(() => outputs.push(keptOutput(produce(run, job, context, checks), job, env)), env);
      if (report.stopped) break;
    }
  }

  const namedPaths = review.everything ? survey(run, templates, { rendered: true }) : new Set<string>();
  checks.finish(namedPaths);
  return { contexts, outputs, templates, namedPaths };
}

function keptOutput({ text, secretRanges, pieces }: Rendered, job: Job, env: string | undefined): Output {
  countMade(text.length / CHARS_PER_STEP, job.dest?.span);
  return { text, secretRanges, pieces, job, env };
}
