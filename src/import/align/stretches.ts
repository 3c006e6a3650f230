// From rows of lines to a template's parts: what the lines share is text, and what differs is a slot or a choice.
import { holdsSecret } from "../credentials/mark.js";
import { type ByEnv, type EnvSet, envsWith, mapEach, present, splitBy } from "../env-set.js";
import type { Part, Slot } from "../outline.js";
import type { Spot } from "../scan/findings.js";
import { type Line, textsAround } from "../scan/lines.js";
import { Place } from "../scan/place.js";
import { slotOf } from "../slot.js";
import { allSame } from "../words.js";
import type { Row } from "./align.js";
import { type Stretch, withChoices } from "./choices.js";
import { withEnvNames } from "./comments.js";

/** A line in three parts. Its tail is what follows its last value: a comma, a comment, white space. */
interface CutLine {
  readonly line: Line;
  readonly texts: readonly string[];
  readonly tail: string;
}

const LONGEST_SUBJECT = 30;

/** `scope` is the environments that have the file, and `names` are those of all. */
export function partsOfRows(rows: readonly Row[], scope: EnvSet, names: readonly string[]): Part[] {
  const everyEnv = envsWith(names);
  const hints = names.map((name) => name.slice(0, 3).toLowerCase());
  const mayHoldKey = ({ text }: Spot): boolean =>
    /[.-]/.test(text) || hints.some((hint) => text.toLowerCase().includes(hint));
  const stretches: Stretch[] = [];
  rows.forEach(({ lines, startsBlock }, row) => {
    const envs = envsWith(lines);
    const text = sharedText(lines, envs === everyEnv ? holdsSecret : (spot) => holdsSecret(spot) || mayHoldKey(spot));
    if (text !== undefined) {
      stretches.push({ envs, parts: [text], subject: envs === scope ? undefined : subjectOf(lines), startsBlock, row });
      return;
    }
    for (const alike of splitBy(mapEach(withEnvNames(lines, names), cut), ({ texts }) => texts.join("\0"))) {
      const own = envsWith(alike);
      const parts = [...bodyOf(alike, own !== everyEnv), ...endingOf(alike)];
      stretches.push({ envs: own, parts, subject: subjectOf(mapEach(alike, ({ line }) => line)), startsBlock, row });
    }
  });
  return withChoices(stretches, scope);
}

/** Most lines are the same in every copy that has them, and have no value that needs a slot. */
function sharedText(lines: ByEnv<Line>, needsSlot: (spot: Spot) => boolean): string | undefined {
  let shared: string | undefined;
  for (const line of lines) {
    if (line === undefined) continue;
    const text = line.source.slice(line.start, line.end + line.lineBreak.length);
    shared ??= text;
    if (text !== shared || line.spots.some(needsSlot)) return undefined;
  }
  return shared;
}

function cut(line: Line): CutLine {
  const { spots } = line;
  const texts = textsAround(line.source, line.start, line.end, spots);
  const last = texts.pop() ?? "";
  const kept = spots.length > 0 ? (/^["']?;?/.exec(last)?.[0] ?? "") : last.trimEnd().replace(/(?<=\S),$/, "") || last;
  return { line, texts: [...texts, kept], tail: last.slice(kept.length) };
}

/** `isPartial` if some environment lacks the line. */
function bodyOf(lines: ByEnv<CutLine>, isPartial: boolean): Part[] {
  const sources = mapEach(lines, ({ line }) => line.source);
  const spots = mapEach(lines, ({ line }) => line.spots);
  return interleaved(present(lines)[0]?.texts ?? [], spots, sources, isPartial);
}

function interleaved(
  texts: readonly string[],
  spots: ByEnv<readonly Spot[]>,
  sources: ByEnv<string>,
  isPartial: boolean,
): Part[] {
  return texts.flatMap((text, index) => {
    if (index === texts.length - 1) return [text];
    const column = mapEach(spots, (each) => each[index]);
    return [text, ...partsOfValue(column, sources, isPartial)];
  });
}

function partsOfValue(spots: ByEnv<Spot>, sources: ByEnv<string>, isPartial: boolean): Part[] {
  const written = spots.map((spot, env) => spot && sources[env]?.slice(spot.start, spot.end));
  if (!isPartial && allSame(written) && !present(spots).some(holdsSecret)) return [written[0] ?? ""];
  const between = textsBetweenItems(spots, sources);
  if (between === undefined) return [slotOf(spots, written)];
  const items = mapEach(spots, (spot) => spot.items);
  return interleaved(between, items, sources, isPartial);
}

/** Undefined unless they are lists that are best taken item by item. */
function textsBetweenItems(spots: ByEnv<Spot>, sources: ByEnv<string>): string[] | undefined {
  const lists = present(spots);
  if (lists.some(({ items }) => items === undefined)) return undefined;
  const texts = present(
    spots.map((spot, env) => spot && textsAround(sources[env] ?? "", spot.start, spot.end, spot.items ?? [])),
  );
  if (!allSame(texts.map((each) => each.join("\0")))) return undefined;
  const items = lists[0]?.items ?? [];
  const differsThroughout = items.every(
    ({ open, place }, index) =>
      open === "" && place.label === undefined && !allSame(lists.map((list) => list.items?.[index]?.text)),
  );
  return items.length > 1 && differsThroughout ? undefined : texts[0];
}

function endingOf(lines: ByEnv<CutLine>): Part[] {
  const breaks = present(lines).map(({ line }) => line.lineBreak);
  const tails = mapEach(lines, ({ tail }) => tail);
  if (allSame(breaks)) return [...eitherOf(tails), breaks[0] ?? ""];
  if (breaks.every((each) => each.endsWith("\n"))) return [...eitherOf(tails), carriageReturn(lines), "\n"];
  return eitherOf(mapEach(lines, ({ tail, line }) => tail + line.lineBreak));
}

function eitherOf(texts: ByEnv<string>): Part[] {
  if (allSame(present(texts))) return present(texts).slice(0, 1);
  const stretches = splitBy(texts, (text) => text)
    .map((same) => ({ envs: envsWith(same), parts: present(same).slice(0, 1), row: 0 }))
    .filter(({ parts }) => parts[0] !== "");
  return withChoices(stretches, envsWith(texts));
}

/** Lets one line serve the copies with CRLF and those with LF. */
function carriageReturn(lines: ByEnv<CutLine>): Slot {
  const place = new Place("document", "").entry("carriage-return");
  const written = mapEach(lines, ({ line }) => line.lineBreak.slice(0, -1));
  const spots = mapEach(
    written,
    (text): Spot => ({ start: 0, end: 0, open: "", close: "", text, reading: "code", place }),
  );
  return slotOf(spots, written);
}

/** What to call a line in the name of a flag. An item of a plain list is called by its value. */
function subjectOf(lines: ByEnv<Line>): Stretch["subject"] {
  const line = lines.find((each) => each !== undefined);
  const place = line?.place;
  if (line === undefined || place === undefined) return undefined;
  if (place.kind !== "item" || place.label !== undefined) return { place, name: `${place.name} ${place.label}` };
  const [spot] = line.spots;
  const isCalledByValue = spot?.place === place && !holdsSecret(spot) && spot.text.length <= LONGEST_SUBJECT;
  return { place: isCalledByValue ? place.entry(spot.text.replace(/[./]/g, "-")) : place, name: spot?.text ?? "" };
}
