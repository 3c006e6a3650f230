import { isMuchLike } from "../checks/evidence/slips.js";
import type { Span } from "../diagnostics/source.js";
import { nearest } from "../diagnostics/suggest.js";
import { projectFailure } from "./fields.js";

/** `name`, if the project has such an environment or lists none. */
export function knownEnv(name: string, envs: readonly string[], span?: Span): string {
  if (envs.length === 0 || envs.includes(name)) return name;
  const meant = nearest(name, envs) ?? envs.find((env) => isMuchLike(name, env));
  const help = [...(meant === undefined ? [] : [`did you mean ${meant}?`]), `:envs has ${envs.join(", ")}`];
  throw projectFailure(`the project has no environment called ${name}`, span, ...help);
}
