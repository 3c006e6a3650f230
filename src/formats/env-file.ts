// Files as `docker run --env-file` and kustomize read them: all that follows the first = is the value.
import { userText } from "../diagnostics/user-text.js";
import { lineEnd, matchEnd } from "./characters.js";
import { fillComment } from "./comments.js";
import { type Draft, unsafePlace } from "./draft.js";
import { type FlatSyntax, flatDocument } from "./flatten.js";
import type { Format } from "./format.js";
import { variableNameOf } from "./shell/quoting.js";
import { textOnly, withoutNul } from "./untyped.js";

const BLANK = /\s*/y;
const NAME = /[^=\r\n]*/y;
/** Kubernetes's rule. Docker takes these names too. */
const VALID_NAME = /^[a-zA-Z_.-][\w.-]*$/;
/** Go's line scanner holds 64 KiB with the line's end. At a longer line Docker fails, and kustomize stops reading. */
const LONGEST_LINE = 65_534;

const LINES: FlatSyntax = {
  name: "Docker env",
  nameOf: variableNameOf,
  lineOf: (name, text) => shortEnough(`${name}=${oneLine(withoutNul(text))}`),
};

export const envFile: Format = { fill, encode: (value) => flatDocument(value, LINES) };

function fill(draft: Draft): void {
  const { text } = draft;
  for (let start = matchEnd(BLANK, text, 0), end = 0; start < text.length; start = matchEnd(BLANK, text, end)) {
    end = lineEnd(text, start);
    if (text[start] === "#") fillComment(draft, start, end, "#");
    else if (draft.hasHole(start, end)) fillLine(draft, start, end);
  }
}

function fillLine(draft: Draft, start: number, end: number): void {
  const nameEnd = matchEnd(NAME, draft.text, start);
  const escapeText = textOnly(draft, oneLine);
  let name = draft.text.slice(start, nameEnd);
  if (draft.hasHole(start, nameEnd)) {
    draft.rewrite(start, nameEnd, () => {
      name = validName(draft.joined(start, nameEnd, escapeText));
      return name;
    });
  }
  if (!draft.hasHole(nameEnd, end)) return;
  draft.rewrite(nameEnd, end, () => shortEnough(name + draft.joined(nameEnd, end, escapeText)).slice(name.length));
}

function validName(name: string): string {
  if (VALID_NAME.test(name)) return name;
  throw unsafePlace(
    `${userText(JSON.stringify(name))} cannot be the name of a variable`,
    "a name has only ASCII letters, digits, _, . and -, and does not start with a digit; {{{…}}} puts in whole lines",
  );
}

function oneLine(text: string): string {
  if (!/[\r\n]/.test(text)) return text;
  throw unsafePlace("an env file has no way to write a line break", "encode the value: (porter/base64 …)");
}

function shortEnough(line: string): string {
  if (Buffer.byteLength(line) <= LONGEST_LINE) return line;
  throw unsafePlace("the readers of an env file cannot take a line of 64 KiB", "put this value in a file of its own");
}
