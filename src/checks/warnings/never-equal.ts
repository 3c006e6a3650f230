// A keyword compared with text, as in (= [:env] "prod"), which is false in every environment.
import { keyName } from "../../context/path.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayMap, ArraySet } from "../../edn/collections.js";
import { printEdn } from "../../edn/print.js";
import { Keyword, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import type { ContextRecord } from "../evidence/context-record.js";

const COMPARISONS = ["clojure.core/=", "clojure.core/not="];
const SEARCHES = ["clojure.core/contains?", "clojure.core/get"];
const MOST_KEYS = 100;
/** In characters: how far away the other half of a test for both kinds may stand. */
const NEARBY = 120;

type Word = Keyword | string;

const isWord = (value: Value | undefined): value is Word => typeof value === "string" || value instanceof Keyword;

interface Mismatch {
  readonly context: ContextRecord;
  readonly problem: Problem;
  readonly sameName: boolean;
}

export const neverEqual: CheckMaker = (evidence) => {
  const mismatches = new Map<string, Mismatch>();
  /** The calls that compared like with like at some time, whose values are therefore of both kinds. */
  const matched = new Set<string>();

  const compare = (value: Value | undefined, others: readonly Value[], span: Span | undefined): void => {
    if (!isWord(value) || span === undefined) return;
    const words = others.filter(isWord);
    const place = `${span.source.name}:${span.start}`;
    if (words.some((word) => typeof word === typeof value)) {
      matched.add(place);
      return;
    }
    const namesake = words.find((word) => keyName(word) === keyName(value));
    const other = namesake ?? words[0];
    const key = `${namesake !== undefined} ${evidence.contexts.length} ${place}`;
    if (other === undefined || mismatches.has(key) || triesBothKinds([value, other], span)) return;
    const problem = evidence.inProgress({ ...mismatch(value, other, span), span });
    mismatches.set(key, { context: evidence.current, problem, sameName: namesake !== undefined });
  };

  return {
    watched: new Set([...COMPARISONS, ...SEARCHES]),
    onCall(name, [first = null, ...rest], span) {
      if (COMPARISONS.includes(name)) compare(first, rest, span);
      else compare(rest[0], writtenKeys(first, rest[0]), span);
    },
    onCase: compare,
    onMember: (set, value, span) => compare(value, writtenKeys(set, value), span),

    finish() {
      for (const { context, problem, sameName } of mismatches.values()) {
        if (sameName || !matched.has(`${problem.span?.source.name}:${problem.span?.start}`)) context.warn(problem);
      }
    },
  };
};

/** The keys of a set or a map that is written out, unless it has `sought`. Others may be long, or cost calls. */
function writtenKeys(collection: Value, sought: Value = null): readonly Value[] {
  const map = collection instanceof ArraySet ? collection.members : collection;
  if (!(map instanceof ArrayMap) || map.size > MOST_KEYS) return [];
  if (map.has(sought)) return [sought];
  // A map may just lack an optional key.
  return map === collection
    ? map.keyList.filter((key) => isWord(key) && isWord(sought) && keyName(key) === keyName(sought))
    : map.keyList;
}

/** As (or (= x :prod) (= x "prod")) does. */
function triesBothKinds(words: readonly Word[], { source, start, end }: Span): boolean {
  const around = source.text.slice(Math.max(0, start - NEARBY), end + NEARBY);
  const call = source.text.slice(start, end);
  const literal = words.find((word) => call.includes(printEdn(word)));
  return literal !== undefined && around.includes(call.replace(printEdn(literal), () => inOtherKind(literal)));
}

function inOtherKind(word: Word): string {
  return typeof word === "string" ? `:${word}` : printEdn(word.fullName);
}

function mismatch(value: Word, other: Word, { source, start, end }: Span): Problem {
  const call = source.text.slice(start, end);
  const literal = [other, value].find((word) => call.includes(printEdn(word)));
  if (literal === undefined) {
    const help = ["compare the keyword's name: (name …)"];
    return { code: "never-equal", message: "this call compares a keyword with text, and those are never equal", help };
  }
  const written = userText(printEdn(literal));
  const kinds = typeof literal === "string" ? "a keyword with the text" : "text with the keyword";
  return {
    code: "never-equal",
    message: `this call compares ${kinds} ${written}, and those are never equal`,
    help: [`write ${userText(inOtherKind(literal))} in the place of ${written}`],
  };
}
