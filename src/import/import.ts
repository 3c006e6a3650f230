// From copies of config files, one set for each environment, to a project that builds them.
import { join } from "node:path";
import { writeNewFiles } from "../deliver/new-files.js";
import type { OutputFile } from "../host/host.js";
import type { Run } from "../run/run.js";
import { alignCopies } from "./align/align.js";
import { partsOfRows } from "./align/stretches.js";
import { type Origin, type Pairing, readCopies } from "./copies.js";
import { envsWith } from "./env-set.js";
import { embedKeys } from "./keys/embed.js";
import { assignFlags } from "./keys/flags.js";
import { nameKeys } from "./keys/names.js";
import { assignKeys } from "./keys/share.js";
import { Steps } from "./keys/steps.js";
import { fillingOf, type Key, type Outline, type Slot, slotsIn, tagsIn } from "./outline.js";
import { provenFiles } from "./proof.js";
import { kubernetesObjectsIn, scanFiles } from "./scan/scan.js";
import { fallBack } from "./slot.js";
import { settleSlots } from "./trial.js";
import { besideIgnoreFile } from "./write/ignore-file.js";
import { layersOf } from "./write/layers.js";
import { exposedCopies, templatesOf } from "./write/outputs.js";

export interface Imported {
  readonly pairings: readonly Pairing[];
  readonly keys: readonly Key[];
  /** Their paths are inside the project. */
  readonly files: readonly OutputFile[];
  /** The names of the built files that hold a credential, and that every user may read. */
  readonly exposed: readonly string[];
}

/** Writes the project into `folder`, all of it or nothing. */
export function importProject(run: Run, origins: readonly Origin[], folder: string): Imported {
  const envs = origins.map(({ env }) => env);
  const pairings = readCopies(run, origins);
  const scanned = scanFiles(pairings);
  const outlines = scanned.map(({ trees, ...file }) => ({
    ...file,
    parts: partsOfRows(alignCopies(trees), envsWith(trees), envs),
  }));
  const steps = new Steps(scanned.flatMap(kubernetesObjectsIn), envs);
  const keys = chooseKeys(outlines, envs, steps);
  const files = provenFiles(run, { envs, templates: templatesOf(outlines), layers: layersOf(keys, envs.length) });
  const placed = besideIgnoreFile(run, files, folder).map((file) => ({ ...file, path: join(folder, file.path) }));
  writeNewFiles(run, placed, "import overwrites nothing: name another folder with --into");
  const exposed = new Set(outlines.flatMap(exposedCopies).map(({ name }) => name));
  return { pairings, keys, files, exposed: [...exposed] };
}

/** Gives every tag its key, and gives the keys in the order of their first use. */
function chooseKeys(outlines: readonly Outline[], envs: readonly string[], steps: Steps): Key[] {
  const files = outlines.map((outline) => ({ outline, slots: slotsIn(outline.parts) }));
  for (const { outline, slots } of files) {
    if (slots.some(({ isConstant }) => !isConstant)) settleSlots(outline, slots, fallBack);
  }
  const filed = files.flatMap(({ outline, slots }) => slots.map((slot) => ({ file: outline.name, slot })));
  const constants = filed.map(({ slot }) => slot).filter(({ isConstant }) => isConstant);
  embedKeys(assignKeys(filed), constants, envs);
  for (const { outline, slots } of files) {
    if (slots.some(({ parts }) => parts !== undefined)) settleSlots(outline, slots, fallBackToWhole);
  }
  assignFlags(outlines, envs, steps);

  const tags = outlines.flatMap(({ parts }) => [...tagsIn(parts)]);
  const used = tags.flatMap((tag) => (tag.kind === "slot" ? fillingOf(tag) : tag.flag) ?? []);
  const keys = [...new Set(used.filter((part) => typeof part !== "string"))];
  nameKeys(keys, envs, steps);
  return keys;
}

function fallBackToWhole(slot: Slot): boolean {
  if (slot.parts === undefined) return false;
  slot.parts = undefined;
  return true;
}
