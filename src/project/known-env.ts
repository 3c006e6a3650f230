import type { Span } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { projectFailure } from "./fields.js";

/** `name`, if the project has such an environment or lists none. */
export function knownEnv(name: string, envs: readonly string[], span?: Span): string {
  if (envs.length === 0 || envs.includes(name)) return name;
  const help = [...didYouMean(name, envs), `:envs has ${envs.join(", ")}`];
  throw projectFailure(`the project has no environment called ${name}`, span, ...help);
}
