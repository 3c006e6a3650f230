import { MASK } from "../diagnostics/user-text.js";
import type { OutputFile } from "../host/host.js";
import type { Destination, Output, Rendered } from "../pipeline/job.js";
import type { Run } from "../run/run.js";

/** An output that goes to a file. */
export interface PlannedFile extends OutputFile, Rendered, Pick<Destination, "validator"> {
  readonly env: string | undefined;
}

export function plannedFiles(outputs: readonly Output[]): PlannedFile[] {
  return outputs.flatMap(({ job: { dest }, text, secretRanges, env }) => {
    if (dest === undefined) return [];
    const { path, span, secretPath, validator } = dest;
    const mode = dest.mode ?? (secretRanges.length > 0 ? dest.secretMode : undefined);
    return { path, span, secretPath, validator, mode, text, secretRanges, env };
  });
}

export function shownPath(run: Run, { path, secretPath }: OutputFile): string {
  return secretPath && !run.options.showSecrets ? MASK : path;
}
