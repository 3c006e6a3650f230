// How the files on disk differ from a project's plan. Writing, comparing and checking all start from this.
import type { Problem } from "../diagnostics/problem.js";
import { isStream } from "../host/destinations.js";
import type { ManifestUpdate, OutputFile, Removal, Target } from "../host/host.js";
import type { Run } from "../run/run.js";
import type { FileRecord } from "./manifest-format.js";
import type { PlannedFile } from "./planned-file.js";
import { Records, type Verdict } from "./records.js";
import { withPlainBreaks } from "./secret-lines.js";
import { findStale, removalsOf, type Stale, type StaleFile, type StaleSetup, vacatedBy } from "./stale.js";
import { currentBytes, isUpToDate, TargetFinder } from "./targets.js";

export interface ChangesSetup extends StaleSetup {
  readonly projectFile: string;
  readonly manifest: string | undefined;
  readonly force?: boolean | undefined;
}

export interface Changes {
  readonly outputs: readonly Target<PlannedFile>[];
  /** The outputs that are missing or differ, and those that go to a stream. */
  readonly changed: ReadonlySet<Target<PlannedFile>>;
  /** For each of `changed` that is on disk and has a record. */
  readonly verdicts: ReadonlyMap<Target, Verdict>;
  readonly stale: readonly StaleFile[];
  readonly removals: readonly Removal[];
  /** The targets of `extras`. */
  readonly extras: readonly Target[];
  /** Undefined if there is none, or it is right already. */
  readonly manifest: ManifestUpdate | undefined;
}

/** `extras` are written with the outputs, and not recorded. */
export function findChanges(
  run: Run,
  files: readonly PlannedFile[],
  extras: readonly OutputFile[],
  setup: ChangesSetup,
): Changes {
  const { host, report } = run;
  const { manifest: path, projectFile, force = false } = setup;
  const records = path === undefined ? undefined : new Records(host, files, { path, projectFile, force });
  let stale: Stale = { files: [], folders: [], kept: [] };
  // After an error the plan lacks outputs, whose files would look stale.
  if (records !== undefined && !report.hasErrors) {
    const written = [...files, ...extras, records].map((file) => file.path);
    stale = findStale(run, records, written, setup);
  }

  const finder = new TargetFinder(host, run.files.inputs, vacatedBy(host, stale));
  const outputs = finder.findAll(files);
  const changed = new Set(outputs.filter((target) => !isUpToDate(host, target)));
  const changes: Changes = {
    outputs,
    changed,
    verdicts: records === undefined ? new Map() : verdictsOf(run, records, changed),
    stale: stale.files,
    removals: removalsOf(stale, outputs),
    extras: finder.findAll(extras),
    manifest: undefined,
  };
  return records === undefined
    ? changes
    : { ...changes, manifest: manifestUpdate(records, changes, stale.kept, finder) };
}

function verdictsOf(run: Run, records: Records, changed: Changes["changed"]): Map<Target, Verdict> {
  const verdicts = new Map<Target, Verdict>();
  for (const target of changed) {
    if (target.stats === undefined || isStream(target)) continue;
    const planned = records.planned.get(target.file);
    const record = planned && records.recorded.get(planned.path);
    if (record === undefined) continue;
    const text = currentBytes(run.host, target)?.toString();
    const verdict = records.judge(record, text);
    const isAsPlanned = text !== undefined && withPlainBreaks(text) === withPlainBreaks(target.file.text);
    verdicts.set(target, isAsPlanned ? { ...verdict, isEdited: false } : verdict);
  }
  return verdicts;
}

function manifestUpdate(
  records: Records,
  changes: Changes,
  kept: readonly FileRecord[],
  finder: TargetFinder,
): ManifestUpdate | undefined {
  const streams = changes.outputs.filter(isStream).map(({ file }) => file);
  const text = records.textWith(kept, new Set(streams));
  const target = finder.find({ path: records.path, text });
  if (records.holds(text)) return undefined;

  // Until the build is done, each file is recorded both as it was and as it will be. A record with no file is harmless.
  const interimText = (inPlace: ReadonlySet<Target>): string => {
    const replaced = [...changes.changed].filter((output) => output.stats !== undefined && !isStream(output));
    const both = replaced.flatMap((output): FileRecord[] => {
      const planned = records.planned.get(output.file);
      const before = changes.verdicts.get(output)?.match?.fingerprint;
      return planned ? [{ ...planned, before, isUnsure: before === undefined || inPlace.has(output) }] : [];
    });
    const skipped = new Set([...streams, ...replaced.map(({ file }) => file)]);
    return records.textWith([...kept, ...both, ...staleRecords(records, changes, kept)], skipped);
  };
  return { target, interimText };
}

/** Those whose files are gone already stay too, since their folders may still be there. */
function staleRecords(records: Records, { removals, stale }: Changes, kept: readonly FileRecord[]): FileRecord[] {
  if (removals.length === 0) return [];
  const staying = new Set([...records.planned.values(), ...kept].map(({ path }) => path));
  const forced = new Set(stale.flatMap(({ verdict }) => (verdict.isEdited ? verdict.record : [])));
  const leaving = [...records.recorded.values()].filter(({ path }) => !staying.has(path));
  return leaving.map((record) => (forced.has(record) ? { ...record, isUnsure: true } : record));
}

export interface Edit {
  readonly path: string;
  readonly problem: Problem;
}

/** The files that a build would replace or remove although they were edited by hand. */
export function editsOf({ changed, verdicts, stale }: Changes): Edit[] {
  const replaced = [...changed].filter((target) => verdicts.get(target)?.isEdited);
  const removed = stale.filter(({ verdict }) => verdict.isEdited);
  return [
    ...replaced.map(({ file: { path, span } }) =>
      edit(path, "this build would replace it", {
        span,
        help: ["porter build --diff shows the edit: move it into a template or a layer", "--force replaces the file"],
      }),
    ),
    ...removed.map(({ path }) =>
      edit(path, "no output makes it any more", {
        help: ["to keep it, move it elsewhere", "--force removes the file"],
      }),
    ),
  ];
}

function edit(path: string, fate: string, more: Pick<Problem, "span" | "help">): Edit {
  return { path, problem: { code: "edited-output", message: `${path} was edited by hand, and ${fate}`, ...more } };
}
