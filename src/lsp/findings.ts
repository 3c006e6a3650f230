// What `check` finds in a project, as an editor shows it.
import { dirname, sep } from "node:path";
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver/node";
import { Cancelled } from "../diagnostics/budget.js";
import { inEnvs } from "../diagnostics/diagnostic.js";
import type { SpannedDiagnostic } from "../diagnostics/report.js";
import { checkProject } from "../project/build.js";
import { readProject } from "../project/project-file.js";
import type { Inputs } from "./inputs.js";
import { type Extent, isInFile, type Place, placeOfSpan, TOP } from "./places.js";

export interface Finding {
  readonly path: string;
  readonly diagnostic: Diagnostic;
  readonly notes: readonly (Place & { readonly message: string })[];
  /** Undefined if it is shown at another place than its own. */
  readonly extent: Extent | undefined;
  readonly help: readonly string[];
}

export interface Verdict {
  readonly findings: readonly Finding[];
  readonly notices: readonly string[];
  /** Whether the layers and helpers of every environment could be read. */
  readonly isWhole: boolean;
}

/** The message of a JavaScript error may quote a value, which may be secret. */
export function faultText(caught: unknown): string {
  const kind = caught instanceof Error ? ` with a ${caught.name}` : "";
  return `porter failed${kind}: this is a fault in porter, not in your files; porter check may say more`;
}

export function verdictOn(projectFile: string, inputs: Inputs): Verdict {
  const run = inputs.newRun();
  let isWhole = false;
  try {
    run.perform(() => {
      const project = readProject(run, projectFile);
      const plan = checkProject(run, project, {}, { onJob: ({ dest }) => dest && inputs.noteOutput(dest.path) });
      isWhole = plan.contexts.length >= Math.max(project.envs.length, 1);
    });
  } catch (caught) {
    if (caught instanceof Cancelled) throw caught;
    run.report.add({ code: "internal", message: faultText(caught) });
  }
  const findings = run.report.spannedDiagnostics().map((found) => findingOf(found, projectFile));
  return { findings, notices: [...run.report.notices], isWhole };
}

function findingOf(found: SpannedDiagnostic, projectFile: string): Finding {
  const folder = dirname(projectFile);
  // As `porter check` names files, when it is run in the project's folder.
  const shortened = (text: string): string => (folder === sep ? text : text.replaceAll(folder + sep, ""));
  const span = [found.span, ...found.noteSpans].find(isInFile);
  const { path, range } = span === undefined ? { path: projectFile, range: TOP } : placeOfSpan(span);
  const notes: Finding["notes"][number][] = [];
  const lines = [found.message + inEnvs(found)];
  for (const [index, { message }] of found.notes.entries()) {
    const noteSpan = found.noteSpans[index];
    if (isInFile(noteSpan)) notes.push({ ...placeOfSpan(noteSpan), message: shortened(message) });
    else lines.push(message);
  }
  const diagnostic: Diagnostic = {
    range,
    severity: found.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: found.code,
    source: "porter",
    message: shortened([...lines, ...found.help].join("\n")),
  };
  const extent = span !== undefined && span === found.span ? { start: span.start, end: span.end } : undefined;
  return { path, diagnostic, notes, extent, help: found.help };
}
