// Marks the values of a copy that are credentials, and makes a value of each credential that stands in none.
import type { Findings, Spot } from "../scan/findings.js";
import type { Place } from "../scan/place.js";
import { type KnownCredentials, type Match, matchesIn } from "./forms.js";
import {
  isCredentialFile,
  isCredentialName,
  isFileOfCredentials,
  isHarmless,
  isNamedCredential,
  isProgram,
} from "./names.js";

/** A longer list that holds a credential is secret as a whole. */
const MOST_WORDS = 100;

/** The copy's values, in order. Each credential among them is added to `known`. */
export function markCredentials(found: Findings, name: string, isPlain: boolean, known: KnownCredentials): Spot[] {
  const { text } = found;
  if (isPlain && isCredentialFile(name) && text.trim() !== "") {
    const start = text.length - text.trimStart().length;
    const whole = found.bareAt(
      start,
      text.trimEnd().length,
      found.root.entry(name.replace(/^.*\/|\.txt$/g, "")),
      "text",
    );
    known.add(whole.text);
    found.openings.length = 0;
    return [{ ...whole, isSecret: true }];
  }
  const holdsOnlyCredentials = isFileOfCredentials(name) && !isProgram(name) && !/^\s*"?apiVersion"?:/m.test(text);
  const needsQuotes = isProgram(name);
  const mark = (spot: Spot): Spot => {
    if (spot.items !== undefined) return { ...spot, items: spot.items.map(mark) };
    const isNamed = (!needsQuotes || /^["']/.test(text.charAt(spot.start))) && isNamedCredential(spot);
    if (!isNamed && !(holdsOnlyCredentials && !isHarmless(spot.text))) return spot;
    // A host's name in a Secret says nothing of that name elsewhere.
    if (isNamed && (spot.place.top.objectKind !== "Secret" || isCredentialName(spot.place.name))) known.add(spot.text);
    return { ...spot, isSecret: true };
  };
  const spots = found.spots.toSorted((a, b) => a.start - b.start).map(mark);
  const judged = new Map(
    spots.flatMap((spot) => spot.items ?? spot).map((spot) => [spot.start + spot.open.length, spot]),
  );
  const isCode = ({ isByName, start }: Match): boolean =>
    needsQuotes && isByName === true && /\s/.test(text.charAt(start - 1));
  const matches = matchesIn(text).filter((match) => !isJudged(match, judged.get(match.start)) && !isCode(match));
  for (const { start, end, isSecret } of matches) if (isSecret) known.add(text.slice(start, end));
  return withMatches(found, spots, matches);
}

/** A scanner knows more of a name's place than a pattern does. */
function isJudged({ isByName, name }: Match, spot: Spot | undefined): boolean {
  return isByName === true && spot !== undefined && (spot.reading === "code" || spot.place.name.endsWith(name));
}

/** A value that a match touches is secret as a whole. */
export function withMatches(found: Findings, spots: readonly Spot[], matches: readonly Match[]): Spot[] {
  const result: Spot[] = [];
  let next = 0;
  for (const match of matches.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    for (let spot = spots[next]; spot !== undefined && spot.start < match.end; spot = spots[++next]) result.push(spot);
    const touched: Spot[] = [];
    for (let last = result.at(-1); last !== undefined && last.end > match.start; last = result.at(-1)) {
      touched.push(last);
      result.pop();
    }
    result.push(covering(found, touched.reverse(), match));
  }
  return result.concat(spots.slice(next));
}

function covering(found: Findings, touched: readonly Spot[], match: Match): Spot {
  const [first] = touched;
  const holds = ({ start, end }: Spot): boolean => start <= match.start && end >= match.end;
  const isSecret = match.isSecret || touched.some(holdsSecret);
  if (first !== undefined && holds(first)) {
    const index =
      first.items?.length === undefined || first.items.length > MOST_WORDS ? -1 : first.items.findIndex(holds);
    const item = first.items?.[index];
    if (item === undefined) return { ...first, items: undefined, isSecret };
    return { ...first, items: first.items?.with(index, { ...item, isSecret: match.isSecret || item.isSecret }) };
  }
  const start = Math.min(match.start, first?.start ?? match.start);
  const end = Math.max(match.end, touched.at(-1)?.end ?? match.end);
  const place = holderOf(found, first, start).entry(match.name);
  return { ...found.bareAt(start, end, place, "text"), isSecret };
}

/** The place of a value that the match runs into was named after the match's own text, so its holder is taken. */
function holderOf(found: Findings, touched: Spot | undefined, start: number): Place {
  if (touched === undefined) return found.root;
  return (touched.start > start ? touched.place.parent : touched.place) ?? found.root;
}

/** Takes each credential out of the names of the places round it. */
export function forgetCredentials({ openings }: Findings, spots: readonly Spot[]): void {
  const secrets = spots.flatMap((spot) => spot.items ?? spot).filter(({ isSecret, text }) => isSecret && text !== "");
  const inOrder = secrets.length === 0 ? [] : openings.toSorted((a, b) => a.offset - b.offset);
  let next = 0;
  for (const { start, text, place } of secrets) {
    while ((inOrder[next]?.offset ?? Number.POSITIVE_INFINITY) <= start) next++;
    if (place.parent?.label === text) place.parent.forget(text);
    const before = inOrder[next - 1];
    if (before !== undefined && start < before.offset + before.place.name.length) before.place.forget(text);
  }
}

export function holdsSecret(spot: Spot): boolean {
  return spot.isSecret === true || spot.items?.some(holdsSecret) === true;
}
