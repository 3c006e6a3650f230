import { plainText } from "../../edn/print.js";
import { wellFormed } from "../characters.js";
import { fillComment } from "../comments.js";
import { checkedKey } from "../datum.js";
import { type Draft, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { inlineToml, tomlDocument, tomlKey } from "./encode.js";
import { fillString } from "./strings.js";
import { tokensOf } from "./tokens.js";
import { validateToml } from "./validate.js";

export const toml: Format = {
  extensions: [".toml"],
  fill,
  validate: validateToml,
  encode: tomlDocument,
};

function fill(draft: Draft): void {
  for (const token of tokensOf(draft.text)) {
    const { start, end } = token;
    if (!draft.hasHole(start, end)) continue;
    if (token.kind === "string") fillString(draft, token.string);
    else if (token.kind === "comment") fillComment(draft, start, end, "#");
    else draft.rewrite(start, end, () => (token.kind === "key" ? keyText : valueText)(draft, start, end));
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
