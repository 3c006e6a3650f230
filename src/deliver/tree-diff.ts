// `build --diff`: the diffs of all files that a build would change, and which of their old lines may be shown.
import { TextFinder } from "../diagnostics/text-finder.js";
import type { FileStats, Target } from "../host/host.js";
import { layerFileOf } from "../layers/file.js";
import type { Context, Plan } from "../pipeline/job.js";
import type { Run } from "../run/run.js";
import type { Changes } from "./changes.js";
import { type Masking, unifiedDiff } from "./diff.js";
import { knownSecrets } from "./known-secrets.js";
import { type PlannedFile, shownPath } from "./planned-file.js";
import type { Verdict } from "./records.js";
import { currentBytes } from "./targets.js";

/** A shorter secret, such as a port, would hide lines that have nothing to do with it. */
const SHORTEST_SECRET = 4;
const GROUP_AND_OTHERS = 0o077;

interface OldFile {
  readonly env: string | undefined;
  readonly stats: FileStats | undefined;
  readonly verdict: Verdict | undefined;
  /** Whether the file that takes its place holds a secret. */
  readonly getsSecret: boolean;
}

export function treeDiff(
  run: Run,
  plan: Plan,
  targets: readonly Target<PlannedFile>[],
  { verdicts, stale }: Changes,
): string {
  const maskingOf = run.options.showSecrets ? undefined : maskingFor(run, plan);
  const changed = targets.map((target) => {
    const { file, stats } = target;
    const old = currentBytes(run.host, target)?.toString();
    const getsSecret = file.secretRanges.length > 0;
    const masking = maskingOf?.({ env: file.env, stats, verdict: verdicts.get(target), getsSecret });
    return modeChange(target) + unifiedDiff(shownPath(run, file), old, file, masking);
  });
  const removed = stale.map(({ path, text = "", stats, verdict }) => {
    const masking = maskingOf?.({ env: verdict.record.env, stats, verdict, getsSecret: false });
    return unifiedDiff(path, text, undefined, masking);
  });
  const diff = [...changed, ...removed].join("");
  // A secret that was misread as a key reaches an output with no sign of being one.
  return run.options.showSecrets ? diff : run.report.secrets.withoutKeys(diff);
}

function maskingFor(run: Run, { contexts }: Plan): (old: OldFile) => Masking {
  const lines = knownSecrets(contexts).flatMap((secret) => secret.split(/\r?\n/));
  const finder = new TextFinder(lines.filter(({ length }) => length >= SHORTEST_SECRET));
  const spellsSecret = (line: string): boolean => finder.rangesIn(line).length > 0;
  const withAllSecrets = new Set(contexts.filter((context) => !lacksSecrets(run, context)).map(({ env }) => env));

  return ({ env, stats, verdict, getsSecret }) => {
    const match = verdict?.match;
    if (match !== undefined) {
      // A value may have become a secret since the record was made.
      return { holdsSecret: (line, index) => match.secretLines.has(index) || spellsSecret(line), isUnsure: false };
    }
    const heldSecret = [verdict?.record.content, verdict?.record.before].some(Array.isArray);
    const isPrivate = stats !== undefined && (stats.permissions & GROUP_AND_OTHERS) === 0;
    return {
      holdsSecret: spellsSecret,
      // The old file may then hold a secret that porter has never seen.
      isUnsure: getsSecret || heldSecret || isPrivate || !withAllSecrets.has(env),
    };
  };
}

function lacksSecrets({ host, files }: Run, { request }: Context): boolean {
  return request.layers.some((layer) => {
    if (layer.kind !== "file" || !layer.optional) return false;
    return (layer.secret || /secret|sops|\.enc\b/i.test(layer.path)) && files.absent.has(layerFileOf(host, layer).path);
  });
}

/** As git shows it, before a file's diff. */
function modeChange({ stats, file }: Target): string {
  const old = stats?.permissions;
  if (old === undefined || file.mode === undefined || old === file.mode) return "";
  return `old mode 0${old.toString(8)}\nnew mode 0${file.mode.toString(8)}\n`;
}
