// A set of environments. Each has a bit, by its position on the command line.

export type EnvSet = bigint;

/** One item for each environment, by its position. Undefined where an environment has none. */
export type ByEnv<T> = readonly (T | undefined)[];

export function envsWith(items: ByEnv<unknown>): EnvSet {
  return items.reduce<EnvSet>((set, item, env) => (item === undefined ? set : set | (1n << BigInt(env))), 0n);
}

export function hasEnv(set: EnvSet, env: number): boolean {
  return ((set >> BigInt(env)) & 1n) === 1n;
}

export function isSubset(part: EnvSet, whole: EnvSet): boolean {
  return (part & whole) === part;
}

export function present<T>(items: ByEnv<T>): T[] {
  return items.filter((item) => item !== undefined);
}

export function mapEach<T, U>(items: ByEnv<T>, change: (item: T) => U | undefined): ByEnv<U> {
  return items.map((item) => (item === undefined ? undefined : change(item)));
}

/** One `ByEnv` for each key that the items have, with only the items of that key. */
export function splitBy<T>(items: ByEnv<T>, keyOf: (item: T) => string): ByEnv<T>[] {
  const keys = mapEach(items, keyOf);
  const distinct = [...new Set(present(keys))];
  if (distinct.length === 1) return [items];
  return distinct.map((key) => items.map((item, env) => (keys[env] === key ? item : undefined)));
}
