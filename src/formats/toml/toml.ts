import { plainText } from "../../edn/print.js";
import { lineEnd, matchEnd, wellFormed } from "../characters.js";
import { fillComment } from "../comments.js";
import { checkedKey } from "../datum.js";
import { type Draft, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { inlineToml, tomlDocument, tomlKey } from "./encode.js";
import { fillString } from "./strings.js";
import { checkToml, scanString } from "./syntax.js";

const BARE_KEY = /[^\s.=,#"'[\]{}]+/y;
const BARE_VALUE = /[^\s=,#"'[\]{}]+/y;

export const toml: Format = { fill, validate: (output) => checkToml(output), encode: tomlDocument };

function fill(draft: Draft): void {
  const { text } = draft;
  /** The brackets of the open arrays and inline tables. */
  const open: string[] = [];
  let inKey = true;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const char = text.charAt(start);
    end = start + 1;
    if (char === '"' || char === "'") {
      const string = scanString(text, start);
      fillString(draft, string);
      end = string.end;
    } else if (char === "#") {
      end = lineEnd(text, start);
      fillComment(draft, start, end, "#");
    } else if (char === "\n") inKey ||= open.length === 0;
    else if (char === "=") inKey = false;
    else if (char === ",") inKey = open.at(-1) === "{";
    else if (char === "{" || (char === "[" && !inKey)) {
      open.push(char);
      inKey = char === "{";
    } else if (char === "}" || char === "]") {
      open.pop();
      inKey = false;
    } else {
      end = Math.max(matchEnd(inKey ? BARE_KEY : BARE_VALUE, text, start), end);
      if (draft.hasHole(start, end)) draft.rewrite(start, end, () => (inKey ? keyText : valueText)(draft, start, end));
    }
  }
}

/** One step of a dotted key. A dot in a value stays inside that step. */
function keyText(draft: Draft, start: number, end: number): string {
  return tomlKey(
    end - start === 1 ? plainText(checkedKey(draft.presentValueAt(start))) : draft.joined(start, end, wellFormed),
  );
}

function valueText(draft: Draft, start: number, end: number): string {
  if (end - start === 1) return inlineToml(draft.presentValueAt(start));
  throw unsafePlace(
    "this tag is only a part of a TOML value that has no quotes",
    "for text, put double quotes round all of it; for a number, compute it in one tag; for a date, use {{{…}}}",
  );
}
