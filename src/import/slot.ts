// How a slot is spelled: with a tag that the format escapes and a typed value, or else with a raw tag.
import { ArrayVector } from "../edn/collections.js";
import { readNumber } from "../edn/read-number.js";
import type { Value } from "../edn/values.js";
import { holdsSecret } from "./credentials/mark.js";
import { type ByEnv, mapEach, present } from "./env-set.js";
import type { Loop, Slot } from "./outline.js";
import type { Spot } from "./scan/findings.js";
import { textsAround } from "./scan/lines.js";
import { Place } from "./scan/place.js";
import { allSame } from "./words.js";

/** With a leading zero or many digits, it is an id rather than an amount. */
const NUMBER = /^(?:0|-?[1-9]\d{0,17}|-?(?:0|[1-9]\d{0,14})\.\d{1,15})$/;
const BOOLEAN = /^(?:true|false)$/;

export function slotOf(spots: ByEnv<Spot>, written: ByEnv<string>): Slot {
  const all = present(spots);
  const isSecret = all.some(holdsSecret);
  const slot: Slot = {
    kind: "slot",
    spots,
    written,
    place: all[0]?.place ?? new Place("document", ""),
    isSecret,
    isConstant: !isSecret && allSame(present(written)),
    ...sharedQuotes(all),
    isRaw: false,
    loop: undefined,
    values: valuesOf(spots, isSecret),
    key: undefined,
    parts: undefined,
  };
  if (all.some(({ reading }) => reading === "code")) makeRaw(slot);
  return slot;
}

/** Where the quotes differ, the format is left to add them. */
function sharedQuotes(spots: readonly Spot[]): Pick<Slot, "open" | "close"> {
  const [first] = spots;
  const isShared =
    first !== undefined && spots.every(({ open, close }) => open === first.open && close === first.close);
  return isShared ? { open: first.open, close: first.close } : { open: "", close: "" };
}

/** Gives it the next best spelling. False if it has the last one, which is always right. */
export function fallBack(slot: Slot): boolean {
  if (slot.isRaw) return false;
  slot.loop = slot.loop === undefined ? loopFor(slot) : undefined;
  if (slot.loop === undefined) makeRaw(slot);
  return true;
}

/** Undefined unless its copies are lists that are all laid out alike. */
function loopFor({ spots, written, values }: Slot): Loop | undefined {
  const items = present(spots).flatMap((spot) => spot.items ?? []);
  if (!present(values).every((value) => value instanceof ArrayVector) || !allSame(items.map(({ open }) => open))) {
    return undefined;
  }
  const around = spots.flatMap((spot, env) => {
    if (spot === undefined) return [];
    const inList = (spot.items ?? []).map((item) => ({
      ...item,
      start: item.start - spot.start,
      end: item.end - spot.start,
    }));
    return [textsAround(written[env] ?? "", 0, spot.end - spot.start, inList)];
  });
  const longest = around.reduce((most, texts) => (texts.length > most.length ? texts : most));
  const [before = "", separator, after = ""] = [longest[0], longest.length > 2 ? longest[1] : ", ", longest.at(-1)];
  const fits = (texts: readonly string[]): boolean =>
    texts.length === 1
      ? texts[0] === before + after
      : texts[0] === before && texts.at(-1) === after && texts.slice(1, -1).every((text) => text === separator);
  const [item] = items;
  if (item === undefined || !around.every(fits)) return undefined;
  return { before, open: item.open, close: item.close, separator: separator ?? "", after };
}

/** From now on its value is the very text of each copy. */
function makeRaw(slot: Slot): void {
  slot.isRaw = true;
  if (present(slot.written).some((text) => text.includes("\n"))) [slot.open, slot.close] = ["", ""];
  const texts = slot.written.map((_, env) => innerText(slot, env));
  slot.values = slot.open === "" && !slot.isSecret && haveOneType(present(texts)) ? mapEach(texts, typed) : texts;
}

/** What a copy has between the quotes that stay in the template. */
export function innerText({ written, open, close }: Slot, env: number): string | undefined {
  const text = written[env];
  return text?.slice(open.length, text.length - close.length);
}

function valuesOf(spots: ByEnv<Spot>, isSecret: boolean): ByEnv<Value> {
  const all = present(spots);
  if (all.every(({ isVector, items }) => isVector && items)) {
    return mapEach(spots, ({ items = [] }) => new ArrayVector(items.map((item) => valueAt(item, true))));
  }
  const guessesType = !isSecret && haveOneType(all.map(({ text }) => text));
  return mapEach(spots, (spot) => valueAt(spot, guessesType));
}

function valueAt({ text, reading }: Spot, guessesType: boolean): Value {
  if (reading === "typed") return text === "null" ? null : typed(text);
  return reading === "untyped" && guessesType ? typed(text) : text;
}

function haveOneType(texts: readonly string[]): boolean {
  return texts.every((text) => NUMBER.test(text)) || texts.every((text) => BOOLEAN.test(text));
}

function typed(text: string): Value {
  if (BOOLEAN.test(text)) return text === "true";
  return (NUMBER.test(text) ? readNumber(text, true) : undefined) ?? text;
}
