// Gives each slot a key. Slots that differ in the same way have one, unless that may well be chance.
import { printEdn } from "../../edn/print.js";
import type { Value } from "../../edn/values.js";
import { type ByEnv, type EnvSet, envsWith, mapEach, present } from "../env-set.js";
import type { Key, Slot } from "../outline.js";
import { groupBy, wordsOf } from "../words.js";

export interface FiledSlot {
  readonly file: string;
  readonly slot: Slot;
}

/** A switch, or an amount such as `500m`. Unrelated settings often have the same. */
const COMMONPLACE = /^(?:true|false|yes|no|on|off|enabled|disabled|-?\d*\.?\d*[a-z%]{0,3}(?<=\d.{0,3})|)$/i;
const MANY_PLACES = 3;
const SHORTEST_SHARED_SECRET = 8;

export function signatureOf(values: ByEnv<Value>): string {
  return mapEach(values, (value) => printEdn(value)).join("\n");
}

export function isCommonplace(values: ByEnv<Value>): boolean {
  return present(values).every((value) => typeof value !== "string" || (value.length < 12 && COMMONPLACE.test(value)));
}

/** The slots of each key. */
export function assignKeys(slots: readonly FiledSlot[]): Map<Key, Slot[]> {
  const varying = slots.filter(({ slot }) => !slot.isConstant);
  const alike = [...groupBy(varying, ({ slot }) => `${topicOf(slot)}\n${signatureOf(slot.values)}`).values()];
  const groups = alike.flatMap((group) => (isChance(group) ? group.map((each) => [each]) : [group]));
  const keys = new Map<Key, Slot[]>();
  for (const group of withBranchesJoined(groups)) {
    const members = group.map(({ slot }) => slot);
    const { values = [], isSecret = false } = members[0] ?? {};
    const key: Key = {
      values: values.map((_, env) => members.find((slot) => slot.values[env] !== undefined)?.values[env]),
      isSecret,
      uses: group.map(({ file, slot }) => ({ file, place: slot.place })),
      path: [],
    };
    for (const slot of members) slot.key = key;
    keys.set(key, members);
  }
  return keys;
}

/** A credential whose line stands elsewhere in each copy, or is spelled in another way, is still one credential. */
function withBranchesJoined(groups: readonly FiledSlot[][]): FiledSlot[][] {
  const joined: FiledSlot[][] = [];
  const latest = new Map<string, { group: FiledSlot[]; envs: EnvSet }>();
  for (const group of groups) {
    const [first] = group;
    const setting =
      first?.slot.isSecret && `${first.file} ${first.slot.place.parent?.name} ${first.slot.place.valueName}`;
    const envs = envsWith(first?.slot.values ?? []);
    const twin = setting ? latest.get(setting) : undefined;
    if (twin !== undefined && (twin.envs & envs) === 0n) {
      for (const member of group) twin.group.push(member);
      twin.envs |= envs;
      continue;
    }
    joined.push(group);
    if (setting) latest.set(setting, { group, envs });
  }
  return joined;
}

/** What slots must agree in, besides their values, to be one thing. */
function topicOf({ values, isSecret, place }: Slot): string {
  if (isSecret) {
    const isLong = present(values).every((value) => printEdn(value).length >= SHORTEST_SHARED_SECRET + 2);
    // One credential that serves everywhere says little about which are the same.
    return `secret ${isLong && new Set(present(values)).size > 1 ? "" : place.valueName}`;
  }
  if (!isCommonplace(values)) return "text";
  return isPort(place.valueName) ? "port" : `${place.parent?.valueName} ${place.valueName}`;
}

function isPort(name: string): boolean {
  return /port$/i.test(name) && wordsOf(name).at(-1) === "port";
}

function isChance(group: readonly FiledSlot[]): boolean {
  const slot = group[0]?.slot;
  if (slot === undefined || slot.isSecret || !isCommonplace(slot.values)) return false;
  return group.length < (isPort(slot.place.valueName) ? 2 : MANY_PLACES);
}
