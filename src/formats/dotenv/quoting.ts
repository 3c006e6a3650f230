// The spellings of a value that sh, the dotenv package, Compose's env_file and systemd's EnvironmentFile= all read.
import type { Problem } from "../../diagnostics/problem.js";
import { isEscaped } from "../characters.js";
import { unsafePlace } from "../draft.js";
import { holdable, isOrdinary } from "../shell/quoting.js";

/** Is told why Compose or systemd will misread a value that is right for sh and the dotenv package. */
export type OnDoubt = (problem: Problem) => void;

export const UNFIT_FOR_SINGLE_QUOTES = /['\r]/;
/** The dotenv package knows no escapes but \n and \r, so nothing can be escaped. */
export const UNFIT_FOR_DOUBLE_QUOTES = /["$`\r]|\\(?:[\\nr\n]|$)/;
/** The further escapes that Compose reads between double quotes. */
const COMPOSE_ESCAPE = /\\[abftv0]/;
/** systemd does not take these for UTF-8. */
const noncharacterPattern = (): RegExp => /\p{Noncharacter_Code_Point}/u;
/**
 * The package takes `\'` for an escape if the next quote in the file could end the value. This comment's first quote
 * cannot.
 */
const AFTER_FINAL_BACKSLASH = "# the last 'backslash' is text";

export function valueLiteral(text: string, onDoubt: OnDoubt): string {
  return text === "" || isOrdinary(text) ? text : quoted(text, "'", onDoubt);
}

/** In `preferred` quotes if they can hold the text, and else in the others. */
export function quoted(text: string, preferred: string, onDoubt: OnDoubt): string {
  const fitsSingle = !UNFIT_FOR_SINGLE_QUOTES.test(holdable(text));
  const fitsDouble = !UNFIT_FOR_DOUBLE_QUOTES.test(text);
  const prefersDouble = preferred === '"' && !COMPOSE_ESCAPE.test(text);
  if (fitsDouble && (prefersDouble || !fitsSingle)) {
    doubtInDoubleQuotes(text, onDoubt);
    return `"${text}"`;
  }
  if (fitsSingle) return singleQuoted(text, onDoubt);
  const what = text.includes("\r") ? "a carriage return" : 'a single quote together with ", $, ` or a backslash';
  throw unsafePlace(
    `sh and dotenv agree on no way to write ${what}`,
    "encode it with (porter/base64 …), or use --format shell if only a shell reads the file",
  );
}

export function doubtInDoubleQuotes(text: string, onDoubt: OnDoubt): void {
  if (COMPOSE_ESCAPE.test(text)) onDoubt(doubt("Compose takes a backslash in it for an escape"));
  else doubtCharacters(text, onDoubt);
}

function singleQuoted(text: string, onDoubt: OnDoubt): string {
  if (isEscaped(text, text.length)) {
    onDoubt(doubt("Compose and systemd misread the backslash at its end"));
    return `'${text}' ${AFTER_FINAL_BACKSLASH}`;
  }
  doubtCharacters(text, onDoubt);
  // systemd knows only comments that have a line of their own.
  return text.endsWith("\\") ? `'${text}'\n${AFTER_FINAL_BACKSLASH}` : `'${text}'`;
}

function doubtCharacters(text: string, onDoubt: OnDoubt): void {
  if (noncharacterPattern().test(text)) onDoubt(doubt("systemd refuses a Unicode noncharacter in it"));
}

function doubt(misreading: string): Problem {
  return {
    code: "ambiguous-value",
    message: `this value is written for sh and the dotenv package, but ${misreading}`,
    help: ["no spelling serves them all: encode the value with (porter/base64 …), or use the format of the one reader"],
  };
}
