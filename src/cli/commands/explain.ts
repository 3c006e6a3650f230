import { readPath, type Step } from "../../context/path.js";
import type { Resolver } from "../../context/resolver.js";
import { Explainer } from "../../explain/explain.js";
import { type ContextRequest, hasContext, openContext } from "../../generate/open-context.js";
import { exists } from "../../host/paths.js";
import { printResult } from "../../host/terminal.js";
import { chosenEnvs, openEnvironment } from "../../project/environment.js";
import { PROJECT_FILE, readProject } from "../../project/project-file.js";
import { envName, usageFailure } from "../../run/option-values.js";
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
      printResult(differences ?? "");
      return { summary: differences === undefined ? "no value differs\n" : undefined };
    }
  }
  printResult(run.report.attempt(() => describe(first.explainer, steps), first.env) ?? "");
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
  const request: ContextRequest = { ...contextOptions(flags), keepSources: true };
  const asked = flags.list("env").map(envName);
  const config = flags.text("config");
  const namesLayers = flags.list("ctxPaths").length + flags.list("dataFile").length > 0;
  const project = config !== undefined || (!namesLayers && exists(PROJECT_FILE)) ? readProject(run, config) : undefined;
  if (project === undefined && !hasContext({ ...request, env: asked[0] })) {
    throw usageFailure("there is no context to explain", `give --ctx-paths, or run it beside a ${PROJECT_FILE}`);
  }
  const open = (env: string | undefined): Resolver =>
    project === undefined
      ? openContext(run, { ...request, env })
      : openEnvironment(run, project, env, request).resolver;
  const envs = project !== undefined ? chosenEnvs(project, asked) : asked.length > 0 ? asked : [undefined];
  const sides = envs.flatMap((env) => {
    const resolver = run.report.attempt(() => open(env), env);
    if (resolver === undefined) return [];
    const explainer = new Explainer(resolver, request.showSecrets === true, (problem) =>
      run.report.add({ ...problem, severity: "warning" }, env),
    );
    return [{ env, explainer }];
  });
  return sides.length === envs.length ? sides : [];
}
