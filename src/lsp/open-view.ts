// Opens a project's contexts for questions. A file that keeps one from opening is read as it last was when it did not.
import { diskHost } from "../host/disk.js";
import { isFile } from "../host/paths.js";
import { layerFileOf } from "../layers/file.js";
import type { Context, Environment } from "../pipeline/job.js";
import { openContext } from "../pipeline/open-context.js";
import { environmentsOf } from "../project/environment.js";
import { readProject } from "../project/project-file.js";
import type { Run } from "../run/run.js";
import type { Inputs } from "./inputs.js";
import { isInFile } from "./places.js";
import { View } from "./view.js";

const NOTHING = Buffer.alloc(0);

export function openView(projectFile: string, inputs: Inputs, lastGood: Map<string, Buffer>): View | undefined {
  const substitutes = new Map<string, Buffer>();
  const untried = new Map<string, Buffer[]>();
  let best: View | undefined;
  for (let hasSubstituted = true; hasSubstituted; ) {
    const run = inputs.newRun(new Map(substitutes));
    const view = run.perform(() => viewOf(run, projectFile, inputs, substitutes));
    if (view !== undefined && view.contexts.length > (best?.contexts.length ?? -1)) best = view;
    if (!run.report.hasErrors) {
      for (const [path, bytes] of inputs.contents) if (!substitutes.has(path)) lastGood.set(path, bytes);
      return view;
    }

    hasSubstituted = false;
    for (const path of filesWithErrors(run)) {
      const older = untried.get(path) ?? olderTexts(path, projectFile, lastGood);
      untried.set(path, older);
      const next = older.shift();
      if (next === undefined) continue;
      substitutes.set(path, next);
      hasSubstituted = true;
    }
  }
  return best;
}

function viewOf(run: Run, projectFile: string, inputs: Inputs, substitutes: ReadonlyMap<string, Buffer>): View {
  const project = readProject(run, projectFile);
  // The schema would have every value resolved, and a question needs few.
  const open = ({ request }: Environment): Context =>
    openContext(run, { ...request(), schema: undefined }, { keepSources: true });
  const contexts = environmentsOf(run, project, {}).flatMap((each) => run.report.attempt(() => open(each)) ?? []);
  const lacksLayer = ({ request }: Context): boolean =>
    request.layers.some(
      (each) => each.kind === "file" && substitutes.get(layerFileOf(run.host, each).path) === NOTHING,
    );
  return new View(run, project, contexts, inputs.newRun(), !contexts.some(lacksLayer));
}

function filesWithErrors({ report }: Run): Set<string> {
  const errors = report.spannedDiagnostics().filter(({ severity }) => severity === "error");
  return new Set(errors.flatMap(({ span }) => (isInFile(span) ? span.source.name : [])));
}

/** The best first. */
function olderTexts(path: string, projectFile: string, lastGood: ReadonlyMap<string, Buffer>): Buffer[] {
  const texts = [lastGood.get(path), savedText(path), path === projectFile ? undefined : NOTHING];
  return texts.filter((text) => text !== undefined);
}

function savedText(path: string): Buffer | undefined {
  const disk = diskHost();
  try {
    return isFile(disk, path) ? disk.read(path, Number.POSITIVE_INFINITY)?.bytes : undefined;
  } catch {
    return undefined;
  }
}
