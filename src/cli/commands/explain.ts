import { readPath, type Step } from "../../context/path.js";
import { Explainer } from "../../explain/explain.js";
import { exists } from "../../host/paths.js";
import { hasContext } from "../../pipeline/context-request.js";
import { environmentFor } from "../../pipeline/from-options.js";
import type { Environment } from "../../pipeline/job.js";
import { openContext } from "../../pipeline/open-context.js";
import { environmentsOf } from "../../project/environment.js";
import { PROJECT_FILE, readProject } from "../../project/project-file.js";
import { usageFailure } from "../../run/option-values.js";
import type { Run } from "../../run/run.js";
import { differencesText, explanationText, leavesText } from "../explain-text.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { contextOptions } from "../to-options.js";

interface Side {
  readonly env: string | undefined;
  readonly explainer: Explainer;
}

export function explain(run: Run, flags: Invocation): Outcome {
  const steps = flags.argument === undefined ? [] : readPath(flags.argument, "explain");
  const sides = openSides(run, flags);
  const [first] = sides;
  if (first === undefined || run.report.stopped) return {};
  if (sides.length > 1) {
    const columns = sides.map(({ env = "", explainer }) => ({
      env,
      leaves: run.report.attempt(() => explainer.leaves(steps), env) ?? [],
    }));
    const differences = differencesText(columns);
    if (differences !== undefined || steps.length === 0) {
      run.host.print(differences ?? "");
      return { summary: differences === undefined ? "no value differs\n" : undefined };
    }
  }
  run.host.print(run.report.attempt(() => describe(first.explainer, steps), first.env) ?? "");
  return {
    summary: sides.length > 1 ? `the value is the same in ${sides.map(({ env }) => env).join(", ")}\n` : undefined,
  };
}

function describe(explainer: Explainer, steps: readonly Step[]): string {
  if (steps.length === 0) return leavesText(explainer.leaves(steps));
  const explanation = explainer.explain(steps);
  const leaves = explainer.leaves(steps).filter(({ path }) => path !== explanation.path);
  return explanationText(explanation) + (leaves.length > 0 ? `\n${leavesText(leaves)}` : "");
}

/** None if an environment cannot be opened. */
function openSides(run: Run, flags: Invocation): Side[] {
  const { report } = run;
  const environments = environmentsToExplain(run, flags);
  // It is for finding out what is wrong, so a warning does not stop it, even in a strict project.
  report.strict = false;
  const sides = environments.flatMap(({ name: env, request }) => {
    const context = report.attempt(() => openContext(run, request(), { keepSources: true }), env);
    if (context === undefined) return [];
    const showSecrets = run.options.showSecrets === true;
    return { env, explainer: new Explainer(context.resolver, showSecrets, (problem) => report.warn(problem, env)) };
  });
  return sides.length === environments.length ? sides : [];
}

function environmentsToExplain(run: Run, flags: Invocation): Environment[] {
  const options = contextOptions(flags);
  const envs = flags.list("env");
  const config = flags.text("config");
  const namesLayers = flags.list("ctxPaths").length + flags.list("dataFile").length > 0;
  if (config !== undefined || (!namesLayers && exists(run.host, PROJECT_FILE))) {
    return environmentsOf(run, readProject(run, config), { ...options, env: envs });
  }
  if (!hasContext({ ...options, env: envs[0] })) {
    throw usageFailure("there is no context to explain", `give --ctx-paths, or run it beside a ${PROJECT_FILE}`);
  }
  return (envs.length > 0 ? envs : [undefined]).map((env) => environmentFor({ ...options, env }, []));
}
