// Whether one name is a slip for another. These are stricter than a suggestion, since they raise a warning.
import { editDistance } from "../../diagnostics/suggest.js";

const SHORTEST_WITH_WRONG_LETTER = 5;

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
  const [words, otherWords] = [wordsOf(name), wordsOf(other)];
  if (words.join("") === otherWords.join("")) return true;
  if (words.length !== otherWords.length) return isSlipInWord(words.join(""), otherWords.join(""));
  const differing = words.flatMap((word, at) => (word === otherWords[at] ? [] : [[word, otherWords[at] ?? ""]]));
  return differing.length === 1 && differing.every(([word = "", otherWord = ""]) => isSlipInWord(word, otherWord));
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
  const isSwap = [...word].sort().join("") === [...other].sort().join("");
  if (isSwap) return true;
  return word[0] === other[0] && (word.length !== other.length || word.length >= SHORTEST_WITH_WRONG_LETTER);
}
