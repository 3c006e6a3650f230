// Finds the word in which many values differ, such as the prefix of every name, and makes a key of it.
import { type ByEnv, mapEach, present } from "../env-set.js";
import type { Key, Slot } from "../outline.js";
import { innerText } from "../slot.js";
import { allSame, commonPrefix, commonSuffix, groupBy } from "../words.js";
import { isCommonplace, signatureOf } from "./share.js";

/** A version is one word. Within a Kubernetes name, a hyphen parts words too. */
const WORD_OR_MARK = /[\p{L}\p{N}_-]+(?:(?<=\d)\.\d[\p{L}\p{N}_-]*)*|./gsu;
const NAME_PART_OR_MARK = /[\p{L}\p{N}]+|./gsu;
const REST_OF_HOST = /^[\w.-]*?(?=(?:\.(?:log|crt|key|pem|conf))?(?![\w.-]))/;
const LONGEST_VALUE = 500;

interface Cut {
  readonly key: Key;
  readonly before: string;
  readonly core: ByEnv<string>;
  readonly after: string;
}

export interface Cores {
  readonly made: Key[];
  /** What stands for each key that is now made of another. */
  readonly parts: Map<Key, readonly (string | Key)[]>;
}

/** Its values, if each is text that its copy has just so, with no escape. */
export function plainTextsOf(slot: Slot): ByEnv<string> | undefined {
  if (slot.isSecret || slot.isRaw) return undefined;
  const texts = mapEach(slot.values, (value) => (typeof value === "string" ? value : undefined));
  const isPlain = texts.every((text, env) => text === innerText(slot, env) && (text?.length ?? 0) <= LONGEST_VALUE);
  return isPlain ? texts : undefined;
}

export function findCores(texts: ReadonlyMap<Key, ByEnv<string>>): Cores {
  const cores: Cores = { made: [], parts: new Map() };
  const bySignature = new Map([...texts.keys()].map((key) => [signatureOf(key.values), key]));
  const adopt = (cuts: readonly Cut[], name: string): void => {
    const values = cuts[0]?.core ?? [];
    let key = bySignature.get(signatureOf(values));
    if (key === undefined) {
      key = { values, isSecret: false, uses: cuts.flatMap((cut) => cut.key.uses), name, path: [] };
      bySignature.set(signatureOf(values), key);
      cores.made.push(key);
    }
    // A value that stands alone only once is better known by what it does in the others.
    if (key.uses.length === 1 && key.uses[0]?.place.name !== "namespace") key.name = name;
    for (const cut of cuts) if (cut.key !== key) cores.parts.set(cut.key, [cut.before, key, cut.after]);
  };
  const groupsOf = (keys: readonly Key[], pattern: RegExp): Cut[][] => {
    const cuts = keys.map((key) => cutOf(key, texts.get(key) ?? [], pattern)).filter(({ core }) => isWord(core));
    return [...groupBy(cuts, ({ core }) => signatureOf(core)).values()];
  };

  for (const cuts of groupsOf([...texts.keys()].filter(namesAnObject), NAME_PART_OR_MARK)) {
    if (cuts.length < 2) continue;
    // What all the names start with is a part of the prefix: `shop-dev` in `shop-dev-web` and `shop-dev-db`.
    const isPrefix = allSame(cuts.map(({ before }) => before));
    adopt(isPrefix ? cuts.map(fromTheStart) : cuts, isPrefix ? "name-prefix" : "name-suffix");
  }
  const others = [...texts.keys()].filter((key) => !cores.parts.has(key));
  for (const cuts of groupsOf(others, WORD_OR_MARK)) {
    const name = nameOfCore(cuts);
    if (cuts.length >= (name === "image-tag" || name === "domain" ? 2 : 3)) adopt(cuts, name);
  }
  return cores;
}

function fromTheStart(cut: Cut): Cut {
  return { ...cut, before: "", core: mapEach(cut.core, (text) => cut.before + text) };
}

export function namesAnObject({ uses }: Key): boolean {
  return uses.some(({ place }) => place.isObjectName && place.top.objectKind !== "Namespace");
}

function isWord(core: ByEnv<string>): boolean {
  const isVersion = present(core).every((text) => /^v?\d+\.\d+\S*$/.test(text));
  return (isVersion || !isCommonplace(core)) && present(core).every((text) => !/[\s/:@=]/.test(text));
}

function cutOf(key: Key, texts: ByEnv<string>, pattern: RegExp): Cut {
  const words = present(texts).map((text) => text.match(pattern) ?? []);
  const prefix = commonPrefix(words);
  const before = prefix.join("");
  let after = commonSuffix(words.map((each) => each.slice(prefix.length))).join("");
  let core = mapEach(texts, (text) => text.slice(before.length, text.length - after.length));
  // Between `api.dev.example.com` and `api.example.com`, it is the domain that differs.
  const restOfHost = pattern === WORD_OR_MARK && core.includes("") ? (REST_OF_HOST.exec(after)?.[0] ?? "") : "";
  after = after.slice(restOfHost.length);
  core = mapEach(core, (text) => text + restOfHost);
  return { key, before, core, after };
}

function nameOfCore(cuts: readonly Cut[]): string {
  const names = cuts.map(({ key }) => key.uses[0]?.place.valueName ?? "");
  if (
    cuts.every(({ before, after }, index) => before.endsWith(":") && after === "" && /image/i.test(names[index] ?? ""))
  ) {
    return "image-tag";
  }
  if (names.every((name) => /image|repository/i.test(name)) && cuts[0]?.before === "") return "registry";
  if (present(cuts[0]?.core ?? []).every((text) => /\.[a-z]+$/.test(text))) return "domain";
  return cuts.every(({ after }) => /^\.[a-z]/.test(after)) ? "subdomain" : `${names[0]}-part`;
}
