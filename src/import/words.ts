// Words, as they stand in names and in values.

/** `secretKeyRef`, `SECRET_KEY_REF` and `secret-key.ref` have the same words. They are in lower case. */
export function wordsOf(name: string): string[] {
  const parted = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ");
  return parted.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The parts of a name such as `dev-web`. One such as `DB_HOST` is a single part. */
export function partsOfName(name: string): string[] {
  return /[A-Z]/.test(name) ? [name] : name.split(/[-._]/);
}

/** `production` and `Prod` are both names of the environment `prod`. */
export function isNameOfEnv(word: string, env: string): boolean {
  const [name, own] = [word.toLowerCase(), env.toLowerCase()];
  return name === own || (/^\p{L}{3,}$/u.test(name) && (own.startsWith(name) || name.startsWith(own)));
}

/** What names such as `dev-web` and `prod-web` have in common. */
export function commonName(names: readonly string[]): string {
  const [first = "", ...others] = new Set(names);
  if (others.length === 0) return first;
  const sets = others.map((name) => new Set(partsOfName(name)));
  return partsOfName(first)
    .filter((part) => sets.every((set) => set.has(part)))
    .join("-");
}

export function commonPrefix<T>(lists: readonly (readonly T[])[]): T[] {
  const [first = []] = lists;
  const length = first.findIndex((item, index) => lists.some((list) => list[index] !== item));
  return length < 0 ? [...first] : first.slice(0, length);
}

export function commonSuffix<T>(lists: readonly (readonly T[])[]): T[] {
  return commonPrefix(lists.map((list) => list.toReversed())).reverse();
}

export function allSame<T>(items: readonly T[]): boolean {
  return items.every((item) => item === items[0]);
}

/** In the order in which each key is first met. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<T, K>(groups: Map<K, T[]>, key: K, item: T): void {
  const group = groups.get(key);
  if (group === undefined) groups.set(key, [item]);
  else group.push(item);
}
