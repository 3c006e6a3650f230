// Whether one name is a slip for another. These are stricter than a suggestion, since they raise a warning.
import { editDistance } from "../../diagnostics/suggest.js";

const SHORTEST_WITH_WRONG_LETTER = 5;
const SHORTEST_WITH_SURE_SWAP = 4;
const SHORTEST_WITH_SURE_GAP = 7;

/** :db2 is no slip for :db1. */
export function areInSeries(name: string, other: string): boolean {
  return name !== other && name.replace(/\d+/g, "") === other.replace(/\d+/g, "");
}

/**
 * One slip of the hand, or the same words in another style: :tsl for :tls, :log_level for :logLevel.
 * Not :ssh for :ssl, :mtls for :tls, or :max-size for :min-size.
 */
export function isSlip(name: string, other: string): boolean {
  if (name === other || Math.abs(name.length - other.length) > 3 || areInSeries(name, other)) return false;
  const [letters, otherLetters] = [wordsOf(name).join(""), wordsOf(other).join("")];
  if (letters === otherLetters) return true;
  const differing = differingWords(name, other) ?? [[letters, otherLetters]];
  return differing.length === 1 && differing.every(([word, otherWord]) => isSlipInWord(word, otherWord));
}

/**
 * A slip that is very seldom a word of its own: :hots for :host, or :replcas for :replicas.
 * Not :ssm for :sms, :hosts for :host, or :http_proxy for :HTTP_PROXY.
 */
export function isSureSlip(name: string, other: string): boolean {
  if (Math.abs(name.length - other.length) > 1 || name[0] !== other[0] || areInSeries(name, other)) return false;
  const [pair, ...more] = differingWords(name, other) ?? [];
  if (pair === undefined || more.length > 0 || /\d/.test(pair.join(""))) return false;
  const [short = "", long = ""] = pair.toSorted((a, b) => a.length - b.length);
  if (short[0] !== long[0] || editDistance(short, long) !== 1) return false;
  if (short.length === long.length) return long.length >= SHORTEST_WITH_SURE_SWAP && isSwap(short, long);
  return long.length >= SHORTEST_WITH_SURE_GAP && !long.startsWith(short);
}

/** Long names can be few letters apart and yet have another word: :minAvailable and :maxUnavailable. */
export function differByWord(name: string, other: string): boolean {
  return (differingWords(name, other) ?? []).some(([word, otherWord]) => {
    const distance = editDistance(word, otherWord);
    const startAlike = word[0] === otherWord[0];
    if (distance > 1) return !startAlike || distance > word.length / 4;
    // As in :zone-a and :zone-b, or :cpu and :gpu.
    const isShort = word.length === otherWord.length && word.length <= (startAlike ? 2 : 3);
    return isShort && !isSwap(word, otherWord);
  });
}

/** Undefined unless both names have as many words. */
function differingWords(name: string, other: string): [string, string][] | undefined {
  const [words, otherWords] = [wordsOf(name), wordsOf(other)];
  if (words.length !== otherWords.length) return undefined;
  const pairs = words.map((word, at): [string, string] => [word, otherWords[at] ?? ""]);
  return pairs.filter(([word, otherWord]) => word !== otherWord);
}

/** :port and :ports, or :http-port and :https-port, which may well both be meant. */
export function differByPlural(name: string, other: string): boolean {
  const singular = (text: string): string => wordsOf(text).join(" ").replace(/s\b/g, "");
  return wordsOf(name).join("") !== wordsOf(other).join("") && singular(name) === singular(other);
}

function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[\s_-]+/);
}

function isSlipInWord(word: string, other: string): boolean {
  if (Math.min(word.length, other.length) < 3 || editDistance(word, other) !== 1) return false;
  if (isSwap(word, other)) return true;
  return word[0] === other[0] && (word.length !== other.length || word.length >= SHORTEST_WITH_WRONG_LETTER);
}

/** For two words that are one edit apart. */
function isSwap(word: string, other: string): boolean {
  return [...word].sort().join("") === [...other].sort().join("");
}

/** prod, prd, Production and prodution are like production. preprod and prod-eu are not like prod. */
export function isMuchLike(name: string, env: string): boolean {
  const [short = "", long = ""] = [name, env].map((each) => each.toLowerCase()).sort((a, b) => a.length - b.length);
  if (short.replace(/[_-]/g, "") === long.replace(/[_-]/g, "")) return true;
  if (short.length < 3 || areInSeries(short, long)) return false;
  const isOneWord = /^[a-z]+$/.test(long);
  if (isOneWord && (long.startsWith(short.replace(/(?<=.{4})e$/, "")) || isItsConsonants(short, long))) return true;
  // Where there are several words, a short one tells them apart: prod-eu and prod-au.
  return isOneWord && short.length > 3 && editDistance(short, long) <= (long.length < 8 ? 1 : 2);
}

function isItsConsonants(short: string, long: string): boolean {
  return /^[a-z][b-df-hj-np-tv-z]+$/.test(short) && new RegExp(`^${[...short].join(".*")}`).test(long);
}
