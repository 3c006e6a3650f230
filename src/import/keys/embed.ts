// Uses a key inside longer values, such as a namespace in a host's name, and in lines that only some copies have.
import { type ByEnv, present } from "../env-set.js";
import type { Key, Slot } from "../outline.js";
import { addTo, allSame, groupBy, isNameOfEnv, wordsOf } from "../words.js";
import { findCores, namesAnObject, plainTextsOf } from "./cores.js";
import { isCommonplace } from "./share.js";

type Parts = readonly (string | Key)[];

/** Where a word ends. A hyphen ends one only between the parts of a name. */
interface Wording {
  readonly word: RegExp;
  readonly character: RegExp;
}

const IN_TEXT: Wording = { word: /[\p{L}\p{N}_-]+/gu, character: /[\p{L}\p{N}_-]/u };
const IN_NAME: Wording = { word: /[\p{L}\p{N}]+/gu, character: /[\p{L}\p{N}]/u };
const VERSION_GOES_ON = /^\d\.\d/;
/** These keep the search linear. */
const MOST_WORDS = 8;
const MOST_ALIKE = 8;
const MOST_KEYS_IN_A_VALUE = 3;
const SHORTEST_DISTINCT = 6;

export function embedKeys(keys: ReadonlyMap<Key, Slot[]>, constants: readonly Slot[], envs: readonly string[]): void {
  const texts = new Map<Key, ByEnv<string>>();
  for (const [key, slots] of keys) {
    const own = slots.map(plainTextsOf).find((each) => each !== undefined);
    if (own !== undefined && !isCommonplace(own)) texts.set(key, own);
  }
  const parts = new Map<Key, Parts>();
  const inText = new KeyFinder(IN_TEXT, envs.length);
  const inName = new KeyFinder(IN_NAME, envs.length);
  const add = (key: Key): void => {
    inText.add(key);
    if (isWellKnown(key) || namesAnObject(key) || /^name-/.test(key.name ?? "")) inName.add(key);
  };
  const partsOf = (own: ByEnv<string>, isName: boolean, mayUse: (key: Key) => boolean): Parts | undefined =>
    inText.partsOf(own, mayUse) ?? inName.partsOf(own, (key) => (isName || isWellKnown(key)) && mayUse(key));
  const embedIn = ([key, own]: readonly [Key, ByEnv<string>]): void => {
    const found = parts.get(key) ?? partsOf(own, namesAnObject(key), () => true);
    if (found !== undefined) parts.set(key, found);
  };
  // A key can only be made of those that more environments have, or of shorter ones. So none is made of itself.
  for (const level of byEnvCount(texts)) {
    level.forEach(embedIn);
    const cores = findCores(new Map(level.filter(([key]) => !parts.has(key))));
    for (const [key, found] of cores.parts) parts.set(key, found);
    cores.made.forEach(add);
    for (const [key, own] of level) {
      embedIn([key, own]);
      if (key.uses.length > 1 || key.name !== undefined || present(own).every(isDistinct)) add(key);
    }
  }
  for (const [key, slots] of keys) {
    const found = parts.has(key) ? expanded([key], parts) : undefined;
    for (const slot of slots) if (plainTextsOf(slot) !== undefined) slot.parts = found;
  }
  for (const slot of constants) {
    const own = plainTextsOf(slot);
    if (own === undefined) continue;
    const isName = slot.place.top.objectKind !== undefined && /^(?:\w*name|app)$/i.test(slot.place.name);
    const found = partsOf(own, isName, (key) => fitsConstant(key, slot, own, envs));
    slot.parts = found && expanded(found, parts);
  }
}

/** Those that most environments have come first, and among them the shortest. */
function byEnvCount(texts: ReadonlyMap<Key, ByEnv<string>>): [Key, ByEnv<string>][][] {
  const sized = [...texts].map((entry) => ({ entry, envs: present(entry[1]).length, size: entry[1].join("").length }));
  sized.sort((a, b) => b.envs - a.envs || a.size - b.size);
  return [...groupBy(sized, ({ envs }) => envs).values()].map((level) => level.map(({ entry }) => entry));
}

/** A name such as `shop-dev`, which several places have, is no chance part of `shop-dev-assets`. */
function isWellKnown({ uses, values }: Key): boolean {
  return (
    uses.length > 1 && present(values).every((value) => typeof value === "string" && /^[a-z\d]+-[a-z\d-]+$/.test(value))
  );
}

function isDistinct(text: string): boolean {
  return text.length >= SHORTEST_DISTINCT && /[-._\d]/.test(text);
}

function expanded(parts: Parts, made: ReadonlyMap<Key, Parts>): Parts {
  return parts.flatMap((part) => {
    const inner = typeof part === "string" ? undefined : made.get(part);
    return inner === undefined ? [part] : expanded(inner, made);
  });
}

function textIn(key: Key, env: number): string | undefined {
  const value = key.values[env];
  return typeof value === "string" ? value : undefined;
}

/** With one text to go by, a match may be chance. So the key must have the slot's name, or name the environment. */
function fitsConstant(key: Key, { place }: Slot, texts: ByEnv<string>, envs: readonly string[]): boolean {
  const env = texts.findIndex((text) => text !== undefined);
  const word = textIn(key, env) ?? "";
  const namesEnv = wordsOf(word).some((each) => isNameOfEnv(each, envs[env] ?? ""));
  if (word !== texts[env]) return namesEnv || key.name !== undefined;
  const hasItsName = key.uses.slice(0, MOST_ALIKE).some((use) => use.place.valueName === place.valueName);
  return namesEnv ? hasItsName || isDistinct(word) : hasItsName && isDistinct(word);
}

class KeyFinder {
  /** For each environment, the keys by their text there. */
  private readonly byText: Map<string, Key[]>[];

  constructor(
    private readonly wording: Wording,
    envCount: number,
  ) {
    this.byText = Array.from({ length: envCount }, () => new Map());
  }

  add(key: Key): void {
    this.byText.forEach((keys, env) => {
      const text = textIn(key, env);
      if (text && (keys.get(text)?.length ?? 0) < MOST_ALIKE) addTo(keys, text, key);
    });
  }

  /** Text and keys that give `texts` in each environment. Undefined if there are none such. */
  partsOf(texts: ByEnv<string>, mayUse: (key: Key) => boolean, room = MOST_KEYS_IN_A_VALUE): Parts | undefined {
    if (room === 0) return undefined;
    const differs = !allSame(present(texts));
    for (const key of this.candidatesIn(texts).filter(mayUse).slice(0, MOST_ALIKE)) {
      const words = texts.map((text, env) => (text === undefined ? undefined : (textIn(key, env) ?? "")));
      const starts = texts.map((text, env) =>
        text === undefined ? undefined : indexOfWord(text, words[env] ?? "", this.wording),
      );
      if (starts.includes(-1) || allSame(present(words)) === differs) continue;
      const sides = [
        texts.map((text, env) => text?.slice(0, starts[env])),
        texts.map((text, env) => text?.slice((starts[env] ?? 0) + (words[env]?.length ?? 0))),
      ];
      const [before, after] = sides.map((side) =>
        allSame(present(side)) ? present(side).slice(0, 1) : this.partsOf(side, mayUse, room - 1),
      );
      if (before !== undefined && after !== undefined) return [...before, key, ...after];
    }
    return undefined;
  }

  /** The keys whose text is a run of whole words in the first of `texts`, the longest first. */
  private candidatesIn(texts: ByEnv<string>): Key[] {
    const env = texts.findIndex((text) => text !== undefined);
    const text = texts[env] ?? "";
    const keys = this.byText[env];
    if (keys === undefined || keys.size === 0) return [];
    const words = [...text.matchAll(this.wording.word)];
    const runs = words.flatMap(({ index: start }, at) =>
      words.slice(at, at + MOST_WORDS).map(({ 0: word, index }) => text.slice(start, index + word.length)),
    );
    const known = [...new Set([text, ...runs])].filter((run) => keys.has(run));
    return known.sort((a, b) => b.length - a.length).flatMap((run) => keys.get(run) ?? []);
  }
}

function indexOfWord(text: string, word: string, { character }: Wording): number {
  if (word === "") return -1;
  for (let start = text.indexOf(word); start >= 0; start = text.indexOf(word, start + 1)) {
    const end = start + word.length;
    const isInWord = character.test(text.charAt(start - 1) + text.charAt(end));
    const isInVersion = [end - 1, start - 2].some((at) => at >= 0 && VERSION_GOES_ON.test(text.slice(at, at + 3)));
    if (!isInWord && !isInVersion) return start;
  }
  return -1;
}
