import type { Source } from "../../diagnostics/source.js";
import { toText } from "../../edn/print.js";
import { Reader } from "../../edn/reader.js";
import { Keyword } from "../../edn/values.js";
import { closingQuote, lineEnd, matchEnd, outsideEscapes } from "../characters.js";
import { fillComment } from "../comments.js";
import { type Draft, HOLE, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { ednDocument, ednOnOneLine, escapeEdnString, isNameToken } from "./encode.js";

const TOKEN = /#_|'|\\.[^\s,";@^`~()[\]{}\\]*|[^\s,";@^`~()[\]{}\\]+/sy;

export const edn: Format = {
  extensions: [".edn"],
  fill,
  validate,
  encode: ednDocument,
};

function validate(output: Source): void {
  const reader = new Reader(output, { dialect: "data" });
  while (reader.next() !== undefined);
}

function fill(draft: Draft): void {
  const { text } = draft;
  for (let start = 0, end = 0; start < text.length; start = end) {
    if (text[start] === '"') {
      const closer = closingQuote(text, start + 1);
      fillString(draft, start, closer);
      end = closer + 1;
    } else if (text[start] === ";") {
      end = lineEnd(text, start);
      fillComment(draft, start, end, ";;");
    } else {
      end = Math.max(matchEnd(TOKEN, text, start), start + 1);
      if (draft.hasHole(start, end)) draft.rewrite(start, end, () => tokenText(draft, start, end));
    }
  }
}

function fillString(draft: Draft, start: number, end: number): void {
  if (draft.text[start - 1] === "#") {
    draft.refuse(start, end, unsafePlace("this tag stands in a regex, which is not EDN", "use a string, or {{{…}}}"));
    return;
  }
  // Here a keyword keeps its colon, as under Clojure's `str`.
  const escapeValue = (_: string, hole: number): string => escapeEdnString(toText(draft.valueAt(hole)));
  draft.fill(start, end, outsideEscapes(draft, escapeValue));
}

function tokenText(draft: Draft, start: number, end: number): string {
  if (end - start === 1) return ednOnOneLine(draft.valueAt(start));
  // A keyword that starts the word keeps its colon.
  const colon = draft.text[start] === HOLE && draft.valueAt(start) instanceof Keyword ? ":" : "";
  const token = colon + draft.joined(start, end);
  const template = colon + draft.text.slice(start, end);
  const dispatch = /^#:?/.exec(template)?.[0] ?? "";
  const keepsItsKind = token.startsWith(":") === template.startsWith(":");
  if (keepsItsKind && isNameToken(token.slice(dispatch.length))) return token;
  throw unsafePlace(
    "this tag is a part of a word, which with this value is no keyword or symbol",
    "for text, put double quotes round all of it; for a number, compute it in one tag",
  );
}
