// Gives each `{{#if}}` its flag: `has-tls` after what it holds, or else `is-prod` after those who take it.
import { hasEnv } from "../env-set.js";
import { type Choice, type Key, type Outline, tagsIn } from "../outline.js";
import { asStep, type Steps } from "./steps.js";

const MOST_NAMES = 3;

export function assignFlags(outlines: readonly Outline[], envs: readonly string[], steps: Steps): void {
  const flags = new Map<string, Key>();
  const flagOf = ({ scope, envs: takers, subject }: Choice, file: string): Key => {
    const path = subject === undefined ? [] : steps.of(subject.place);
    const object = subject?.place.top;
    // A whole object is known by its kind, although the first line that it has is `apiVersion`.
    const isObject =
      object?.objectKind !== undefined &&
      /^(?:apiVersion|kind)$/.test(subject?.place.name ?? "") &&
      subject?.place.parent === object;
    const name = isObject ? steps.of(object).toReversed().join("-") : path.at(-1);
    const identity = name === undefined ? `${takers}` : `${takers} ${scope} ${name}`;
    let flag = flags.get(identity);
    if (flag === undefined) {
      const values = envs.map((_, env) => (name === undefined || hasEnv(scope, env) ? hasEnv(takers, env) : undefined));
      const own = name === undefined ? nameAfterEnvs(envs.filter((_, env) => values[env])) : undefined;
      flag = { values, isSecret: false, uses: [], name: isObject ? `has-${name}` : own, path: [] };
      flags.set(identity, flag);
    }
    if (subject !== undefined && name !== undefined) flag.uses.push({ file, place: subject.place, isFlag: true });
    return flag;
  };

  for (const { name, parts } of outlines) {
    const choices = [...tagsIn(parts)].filter((tag) => tag.kind === "choice");
    for (const choice of choices) if (!choice.isInline) choice.flag = flagOf(choice, name);
    choices.forEach((choice, index) => {
      // A comma is there for the sake of the lines after it.
      const next = choices[index + 1];
      const serves = next?.envs === choice.envs && next.scope === choice.scope;
      choice.flag ??= (serves ? next.flag : undefined) ?? flagOf(choice, name);
    });
  }
}

function nameAfterEnvs(envs: readonly string[]): string {
  const more = envs.length > MOST_NAMES ? ["others"] : [];
  return asStep(`is-${[...envs.slice(0, MOST_NAMES), ...more].join("-or-")}`);
}
