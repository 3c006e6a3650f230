// Gives each `{{#if}}` its flag: `has-tls` after what it holds, or else `is-prod` after those who take it.

import { type ByEnv, hasEnv } from "../env-set.js";
import { type Choice, type Key, type Outline, tagsIn } from "../outline.js";
import type { Place } from "../scan/place.js";
import { asStep, type Steps } from "./steps.js";

const MOST_NAMES = 3;

export function assignFlags(outlines: readonly Outline[], envs: readonly string[], steps: Steps): void {
  const flags = new Map<string, Key>();
  const known = (identity: string, values: ByEnv<boolean>, name: string | undefined): Key => {
    const flag = flags.get(identity) ?? { values, isSecret: false, uses: [], name, path: [] };
    flags.set(identity, flag);
    return flag;
  };
  const flagOf = ({ scope, envs: takers, subject }: Choice, file: string): Key => {
    const object = subject && objectStartedBy(subject.place);
    const name = object ? steps.of(object).toReversed().join("-") : subject && steps.of(subject.place).at(-1);
    const values = envs.map((_, env) => hasEnv(takers, env));
    if (subject === undefined || name === undefined) {
      return known(`${takers}`, values, nameAfterEnvs(envs.filter((_, env) => values[env])));
    }
    const inScope = values.map((value, env) => (hasEnv(scope, env) ? value : undefined));
    const flag = known(`${takers} ${scope} ${name}`, inScope, object && `has-${name}`);
    flag.uses.push({ file, place: subject.place, isFlag: true });
    return flag;
  };

  for (const { name, parts } of outlines) {
    const choices = [...tagsIn(parts)].filter((tag) => tag.kind === "choice");
    for (const choice of choices) if (!isSeparator(choice)) choice.flag = flagOf(choice, name);
    choices.forEach((choice, index) => {
      const next = choices[index + 1];
      const serves = next?.envs === choice.envs && next.scope === choice.scope;
      choice.flag ??= (serves ? next.flag : undefined) ?? flagOf(choice, name);
    });
  }
}

/** A whole Kubernetes object is known by its kind, and not by its first line. */
function objectStartedBy({ name, parent }: Place): Place | undefined {
  return parent?.objectKind !== undefined && (name === "apiVersion" || name === "kind") ? parent : undefined;
}

/** A comma or a line break, which is there for the sake of the lines after it. */
function isSeparator({ first, subject }: Choice): boolean {
  return subject === undefined && first.length === 1 && typeof first[0] === "string" && /^[,\s]+$/.test(first[0]);
}

function nameAfterEnvs(envs: readonly string[]): string {
  const more = envs.length > MOST_NAMES ? ["others"] : [];
  return asStep(`is-${[...envs.slice(0, MOST_NAMES), ...more].join("-or-")}`);
}
