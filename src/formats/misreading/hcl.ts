import { type HereDocument, placesIn } from "../hcl/scanner.js";
import { isHarmlessGap, judgeBare } from "./data.js";
import {
  blame,
  breaking,
  isAlone,
  isJson,
  isQuoted,
  type JudgeOf,
  LINE_BREAK,
  NO_ESCAPES,
  NO_QUOTES,
  type Rule,
} from "./judge.js";
import type { Difference } from "./trial.js";

const INTERPOLATION: Rule = [/[$%]\{/, "its ${ or %{ would start an interpolation"];
const TYPE_OR_CALL = /^(?:(?:string|number|bool|any)$|\w+\()/;
const REFERENCE = /^(?:var|local|module|data|each|count|path|self|terraform|[a-z\d]+_\w+)\.[a-zA-Z_]/;
const COLLECTION_OR_HERE_DOCUMENT = /^(?:\[.*\]|\{.*\}|<<.*)$/s;

export const judgeHcl: JudgeOf = (trial) => {
  const places = new Map(placesIn(trial.text).map((place) => [place.start, place]));
  return (difference) => {
    const { tag, tags, written } = difference;
    const place = places.get(difference.start);
    if (place?.kind === "text") {
      const { hereDocument } = place;
      return breaking(tags, hereDocument ? endsEarly(hereDocument) : [/["\\\r\n]/, NO_ESCAPES], INTERPOLATION);
    }
    if (place?.kind !== "word") return /#|\/\//.test(tag.before) ? breaking(tags, LINE_BREAK) : [];
    if (place.role === "value") return judgeBare(difference, isExpression(difference));
    return /^[\w.-]+$/.test(written) || isQuoted(written) || isAlone(tag) ? [] : blame(difference, NO_QUOTES);
  };
};

function endsEarly({ terminator }: HereDocument): Rule {
  return [
    ({ before, text, after }) => (before + text + after).split("\n").some((line) => line.trim() === terminator),
    "one of its lines would end the here-document",
  ];
}

function isExpression(difference: Difference): boolean {
  const { tag, written } = difference;
  if (written.trim() === "") return isHarmlessGap(difference, /=\s*$/);
  if (isJson(`[${written.replace(/^,|,$/g, "")}]`)) return true;
  if (typeof tag.value !== "string") return false;
  const isEntries = isAlone(tag) && written.includes("=");
  return isEntries || [TYPE_OR_CALL, REFERENCE, COLLECTION_OR_HERE_DOCUMENT].some((code) => code.test(written));
}
