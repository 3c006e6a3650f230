// Where a layer cannot be read, nothing says which parts of its text are secrets. These are the likely ones.

import { mentionsCiphertext } from "../context/ciphertext.js";
import type { Layer } from "../context/layer.js";
import { SecretPaths } from "../context/secret-paths.js";
import { asFailure } from "../diagnostics/budget.js";
import type { SecretFacts } from "../diagnostics/known-secrets.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { TextFinder } from "../diagnostics/text-finder.js";
import { exists } from "../host/paths.js";
import type { Run } from "../run/run.js";
import { layerFileOf } from "./file.js";
import type { FileRequest } from "./request.js";

const DATA_FLAGS = ["--data", "--injections"];

/** While a secrets layer is away, the flags are how its values are given. */
export const IN_DATA_FLAGS: SecretFacts = { suspects: ({ name }) => DATA_FLAGS.includes(name) };
export const IN_ANY_FLAG: SecretFacts = { suspects: isFlag };

function isFlag({ name }: Source): boolean {
  return name === "--set" || DATA_FLAGS.includes(name);
}

/**
 * `layers` could be read, and `problems` are those of the others. A broken one is suspect if it names a secret's key.
 * A flag always is, since a shell may have split it anywhere; and so is any, if the secrets themselves are `unknown`.
 */
export function inBrokenLayers(layers: readonly Layer[], problems: readonly Problem[], unknown: boolean): SecretFacts {
  const names = SecretPaths.of(layers)?.names() ?? [];
  const broken = [...new Set(problems.flatMap(({ span }) => span?.source ?? []))];
  if (names.length === 0 && !unknown && !broken.some((source) => isFlag(source) && source.sensitive)) return {};
  const suspects = broken.filter((source) => unknown || isFlag(source) || mentionsAny(source.text, names));
  const texts = new Set(suspects.map(({ text }) => text));
  return { suspects: ({ text }) => texts.has(text) };
}

/** Whether a file is encrypted, or may mark a secret. */
export function speaksOfSecrets(run: Run, request: FileRequest): boolean {
  const { path } = layerFileOf(run.host, request);
  if (!exists(run.host, path)) return false;
  try {
    const source = run.files.read(path, { kind: "data", limit: "context-bytes" });
    return source.sensitive || mentionsCiphertext(source);
  } catch (caught) {
    // Whoever reads it as a layer says why it cannot be read.
    asFailure(caught);
    return false;
  }
}

function mentionsAny(text: string, names: readonly string[]): boolean {
  const words = new Set(text.match(/[\w-]+/g));
  return names.some((name) => words.has(name)) || new TextFinder(names).rangesIn(text).length > 0;
}
