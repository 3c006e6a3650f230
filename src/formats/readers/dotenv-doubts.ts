// Where sh or Compose gives a line of a dotenv file another value than the dotenv package does.
import type { Assignment } from "../dotenv/lines.js";

export interface Doubt {
  readonly message: string;
  readonly help: string;
}

const SINGLE_QUOTES = "for the text as it stands, put single quotes round the value";
/** A variable, a parameter or a command, to sh; Compose knows the variables, and `$$`. */
const EXPANSION = /\$[\w{($@*#?!-]|`/;
/** What at least one of the three takes for an escape between double quotes. */
const ESCAPE = /\\(?:[abfnrtv0"$`\\\r\n]|$)/;
/** With a bare space or operator, or an open quote, a line is no assignment to sh, so the file is not meant for it. */
const SHELL_WORD = /^(?:[^\s;&|<>()'"\\]|\\.?|'[^']*'|"(?:[^"\\]|\\.)*")*$/;

export function doubtAbout(text: string, { nameEnd, valueStart, valueEnd, isQuoted }: Assignment): Doubt | undefined {
  const written = text.slice(valueStart, valueEnd);
  if (!isQuoted) return doubtAboutBare(written, text.slice(nameEnd, valueStart) === "=");
  if (text[valueEnd] === "#") {
    return {
      message: "to sh, the # after this value is more of the value; porter takes it for a comment",
      help: "put a space before the #, or move it inside the quotes",
    };
  }
  return doubtAboutQuoted(written.charAt(0), written.slice(1, -1));
}

function doubtAboutBare(written: string, hasTightEquals: boolean): Doubt | undefined {
  if (written.includes("#")) {
    return {
      message: "this # is a part of the value to porter, sh and Compose, and starts a comment to the dotenv package",
      help: "put single quotes round the value, or a space before a comment",
    };
  }
  if (EXPANSION.test(written)) return expansionDoubt(written);
  if (/^["']/.test(written)) {
    return {
      message: "the quotes end before this value does, which sh, Compose and the dotenv package read in different ways",
      help: "put one pair of quotes round all of the value",
    };
  }
  if (!hasTightEquals || !/["'\\]/.test(written) || !SHELL_WORD.test(written)) return undefined;
  return {
    message: "sh drops the quotes or backslashes in this value; porter, Compose and the dotenv package keep them",
    help: SINGLE_QUOTES,
  };
}

function doubtAboutQuoted(quote: string, inside: string): Doubt | undefined {
  if (quote === "`") {
    return {
      message: "backticks are quotes to porter and the dotenv package, text to Compose, and a command to sh",
      help: "use single quotes",
    };
  }
  if (quote === "'") {
    if (!inside.includes("'") && !inside.endsWith("\\")) return undefined;
    return {
      message:
        "Compose and the dotenv package can take \\' for an escaped quote; sh cannot, and porter keeps the backslash",
      help: "put double quotes round a value that holds a single quote, or move the value to a layer in another format",
    };
  }
  if (ESCAPE.test(inside)) {
    return {
      message: "sh, Compose and the dotenv package differ on the escapes in this value; porter knows only \\n and \\r",
      help: `${SINGLE_QUOTES}; a line break may stand between quotes as it is`,
    };
  }
  return EXPANSION.test(inside) ? expansionDoubt(inside) : undefined;
}

function expansionDoubt(written: string): Doubt {
  const what = written.includes("$") ? "the $" : "the backtick";
  return {
    message: `porter and the dotenv package keep ${what} in this value as text, where a shell would expand it`,
    help: `${SINGLE_QUOTES}; to build one value from another, use an EDN layer`,
  };
}
