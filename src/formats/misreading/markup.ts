// Judges XML and HTML. A reference such as `&amp;` in a value shows that its author has escaped it.
import { breaking, isAlone, type JudgeOf, type Rule } from "./judge.js";
import type { Tag, Trial } from "./trial.js";

/** `quoted` carries its quote; `raw` is the body of a script or a style. */
type Place = "text" | "comment" | "cdata" | "tag" | '"' | "'" | "raw";

const MARKUP = /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<[\w\0/?!](?:[^<>"']+|"[^"]*"|'[^']*')*>?/g;
const STARTS_MARKUP = "its < would start a tag";
const ENDS_ATTRIBUTE = "its quote would end the attribute";
const BARE_AMPERSAND: Rule = [/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/, "its & would start a reference"];
const UNQUOTED_ATTRIBUTE: Rule = [
  ({ before, text }) => /=[^\s"']*$/.test(before) && /[\s>]|^$/.test(text) && !/^(["']).*\1$/.test(text),
  "it needs quotes",
];

const IN_XML: Readonly<Partial<Record<Place, Rule[]>>> = {
  text: [[/</, STARTS_MARKUP], BARE_AMPERSAND, [/\]\]>/, "its ]]> is not allowed in text"]],
  comment: [[/--/, "its -- is not allowed in a comment"]],
  cdata: [[/\]\]>/, "its ]]> would end the section"]],
  tag: [[({ before, text }) => /=\s*$/.test(before) && !/^(["']).*\1$/.test(text), "it needs quotes"]],
  '"': [[/"/, ENDS_ATTRIBUTE], [/</, STARTS_MARKUP], BARE_AMPERSAND, [/\n/, "its line break would become a space"]],
  "'": [[/'/, ENDS_ATTRIBUTE], [/</, STARTS_MARKUP], BARE_AMPERSAND, [/\n/, "its line break would become a space"]],
};

const IN_HTML: Readonly<Partial<Record<Place, Rule[]>>> = {
  text: [[/<[a-zA-Z/!?]/, STARTS_MARKUP]],
  comment: [[/--!?>/, "its --> would end the comment"]],
  tag: [UNQUOTED_ATTRIBUTE],
  '"': [[/"/, ENDS_ATTRIBUTE]],
  "'": [[/'/, ENDS_ATTRIBUTE]],
  raw: [[/<\/(?:script|style)/i, "it would end the script or the style"]],
};

export const judgeXml = judgeBy(IN_XML, false);
export const judgeHtml = judgeBy(IN_HTML, true);

function judgeBy(rules: typeof IN_XML, hasRawText: boolean): JudgeOf {
  return (trial) => {
    const places = placesOfHoles(trial, hasRawText);
    return ({ tags }) =>
      tags.flatMap((tag) => {
        const place = places.get(tag.hole) ?? "text";
        return place === "text" && isFragment(tag) ? [] : breaking([tag], ...(rules[place] ?? []));
      });
  };
}

/** Elements that the author made. */
function isFragment(tag: Tag): boolean {
  return isAlone(tag) && /^\s*<[\s\S]*>\s*$/.test(tag.text);
}

function placesOfHoles(trial: Trial, hasRawText: boolean): Map<number, Place> {
  const places = new Map<number, Place>();
  const note = (start: number, text: string, place: Place): void => {
    for (const hole of trial.holesIn(start, start + text.length)) places.set(hole, place);
  };
  for (const { 0: markup, index } of trial.text.matchAll(MARKUP)) {
    if (markup.startsWith("<!--")) note(index, markup, "comment");
    else if (markup.startsWith("<![")) note(index, markup, "cdata");
    else {
      note(index, markup, "tag");
      for (const quoted of markup.matchAll(/"[^"]*"|'[^']*'/g)) {
        note(index + quoted.index, quoted[0], quoted[0].startsWith('"') ? '"' : "'");
      }
    }
  }
  if (!hasRawText) return places;
  for (const { 0: element, 2: body = "", index } of trial.text.matchAll(
    /<(script|style)\b[^<>]*>([\s\S]*?)(?=<\/\1|$)/gi,
  )) {
    note(index + element.length - body.length, body, "raw");
  }
  return places;
}
