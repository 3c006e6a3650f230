// Text as each of the shell's kinds of quoting says it.
import type { Failure } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { wellFormed } from "../characters.js";
import { unsafePlace } from "../draft.js";

/** Nothing in it means anything to the shell, or to a reader of dotenv files. zsh expands a leading `=`. */
const ordinaryPattern = (): RegExp => /^(?!=)[\w@%+=:,./\p{Letter}-]+$/u;
const NAME = /^[a-zA-Z_]\w*$/;

/** `text`, if a shell can hold it at all. */
export function holdable(text: string): string {
  if (text.includes("\0")) throw unsafePlace("a shell cannot hold a NUL character", "encode it: (porter/base64 …)");
  return wellFormed(text);
}

export function isOrdinary(text: string): boolean {
  return ordinaryPattern().test(text);
}

export function inSingleQuotes(text: string): string {
  // Within a here-document, bash drops a backslash that ends a line before it looks at quotes.
  return text.replaceAll("'", "'\\''").replaceAll("\\\n", "\\''\n");
}

export function singleQuoted(text: string): string {
  return `'${inSingleQuotes(text)}'`;
}

export function shellWord(text: string): string {
  return isOrdinary(text) ? text : singleQuoted(text);
}

export function inDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, "\\$&");
}

export function inHereDocument(text: string): string {
  return text.replace(/[$`\\]/g, "\\$&");
}

export function inBackticks(text: string): string {
  return text.replace(/[`\\]/g, "\\$&");
}

/** Inside `$'…'`. */
export function inEscapeQuotes(text: string): string {
  return text.replace(/['\\]/g, "\\$&");
}

/** `name`, if a variable can have it. */
export function variableName(name: string): string {
  if (NAME.test(name)) return name;
  throw unsafePlace(
    `${userText(JSON.stringify(name))} cannot be the name of a variable`,
    "a name has only ASCII letters, digits and _, and does not start with a digit",
  );
}

/** `[:db :max-conns]` is `DB_MAX_CONNS`. */
export function variableNameOf(path: readonly string[]): string {
  return variableName(path.join("_").replace(/[ -~]/g, (char) => (/\w/.test(char) ? char.toUpperCase() : "_")));
}

export function afterDollar(): Failure {
  return unsafePlace(
    "the $ before this tag would make the value the name of a variable",
    "for a dollar sign, write \\$ or use single quotes; for the variable of that name, use a triple tag",
  );
}
