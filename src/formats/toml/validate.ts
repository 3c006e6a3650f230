// What smol-toml lets through: days that a month does not have, and all that TOML 1.1 added.
import type { Source } from "../../diagnostics/source.js";
import type { ValidationAids } from "../format.js";
import { syntaxFailure } from "../readers/document.js";
import { checkSyntax } from "./syntax.js";
import { type TomlToken, tokensOf } from "./tokens.js";

interface Novelty {
  readonly what: string;
  readonly help: string;
  readonly offset: number;
}

const LATE_DAY = /(\d{4})-(\d\d)-(29|3\d)/;
const WITHOUT_SECONDS = /^(?:[\d-]{10}[Tt])?\d\d:\d\d(?!:)/;
const NEW_ESCAPE = /(?<!\\)(?:\\\\)*\\[ex]/;
/** A text without any of these is TOML 1.0 too. */
const MAYBE_NEW = /\{|\\[ex]|\d:\d/;

/** Throws unless `text`, which is as long as the source's, is valid TOML 1.1. */
export function checkToml(source: Source, text = source.text): void {
  checkSyntax(source, text);
  if (!LATE_DAY.test(text)) return;
  for (const { kind, start, end } of tokensOf(text)) {
    if (kind === "value" && namesNoDay(text.slice(start, end))) {
      throw syntaxFailure(source, start, "this date does not exist", "correct it; if it is text, put it in quotes");
    }
  }
}

export function validateToml(output: Source, { warn }: ValidationAids): void {
  checkToml(output);
  if (!MAYBE_NEW.test(output.text)) return;
  // One warning for each kind is enough to choose between the versions.
  const reported = new Set<string>();
  for (const token of tokensOf(output.text)) {
    const novelty = noveltyIn(output.text, token);
    if (novelty === undefined || reported.has(novelty.what)) continue;
    reported.add(novelty.what);
    const message = `${novelty.what} needs TOML 1.1, and a reader of TOML 1.0 refuses the file`;
    warn({ code: "ambiguous-value", message, span: output.span(novelty.offset), help: [novelty.help] });
  }
}

function namesNoDay(token: string): boolean {
  const [year, month, day] = LATE_DAY.exec(token)?.slice(1).map(Number) ?? [];
  if (year === undefined || month === undefined) return false;
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCDate() !== day;
}

function noveltyIn(text: string, token: TomlToken): Novelty | undefined {
  const { kind, start: offset, end } = token;
  if (kind === "break") {
    return { what: "a line break in an inline table", help: "write it on one line, or under a [header]", offset };
  }
  if (kind === "final-comma") {
    const help = "remove it; in a loop, write {{^@last}},{{/@last}}";
    return { what: "a comma at the end of an inline table", help, offset };
  }
  if (kind === "value" && WITHOUT_SECONDS.test(text.slice(offset, end))) {
    return { what: "a time without seconds", help: "add :00", offset };
  }
  const found = kind === "string" && text[offset] === '"' ? NEW_ESCAPE.exec(text.slice(offset, end)) : null;
  if (found === null) return undefined;
  const help = "write \\u001b for \\e, and \\u00HH for \\xHH";
  return { what: "the escape \\e or \\x", help, offset: offset + found.index + found[0].length - 2 };
}
