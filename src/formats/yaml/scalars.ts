// Scalars that read the same under YAML 1.1 and 1.2, and to go-yaml.
import { backslashEscape, wellFormed } from "../characters.js";
import type { Datum } from "../datum.js";
import { type NumberSyntax, numberLiteral } from "../numbers.js";
import { goYamlNumber } from "./go-numbers.js";

/** A key that is longer than about this needs a `?` before it. */
export const LONGEST_IMPLICIT_KEY = 1000;

const NUMBERS: NumberSyntax = {
  name: "YAML",
  // With a leading zero, 1.1 reads octal and 1.2 decimal: they agree only below 8.
  integer: /^(?:[-+]?[1-9]\d*|0*[0-7])$/,
  // 1.1 needs the point, and a sign on the exponent.
  fraction: /^[-+]?\d+\.\d*(?:[eE][-+]\d+)?$/,
  specials: [".nan", ".inf", "-.inf"],
};

// What either version, or a widely used parser, reads as something other than a string.
const TYPED_WORDS = new Set(["~", "null", "true", "false", "yes", "no", "on", "off", "y", "n", "<<", "="]);
const NUMBER_OR_TIME = new RegExp(
  `^(?:${[
    String.raw`[-+]?\.(?:inf|nan)`,
    String.raw`[-+]?0(?:x[\da-f_]+|o[0-7_]+|b[01_]+)`,
    String.raw`[-+]?(?=[\d.e])(?:\d[\d_]*)?(?:\.[\d_]*)?(?:e[-+]?\d+)?`,
    String.raw`[-+]?\d[\d_]*(?::[0-5]?\d)+(?:\.[\d_]*)?`,
    String.raw`\d{4}-\d\d?-\d\d?(?:(?:t| +)\d\d?:\d\d?:\d\d?(?:\.\d*|,\d+)?(?: *(?:z|[-+]\d\d?(?::?\d\d)?))?)?`,
  ].join("|")})$`,
  "i",
);
/** Whatever is a number or a time, this takes. Most runs then never compile the pattern above, which takes a millisecond. */
const LIKE_NUMBER_OR_TIME = /^[-+.\deE][-+.,\d_: a-finotxzA-FINOTXZ]*$/;

/** Most values. A word that starts with a letter and is this long is none of the typed words, and no syntax. */
const ORDINARY_WORD = /^[a-df-zA-DF-Z][\w./:@-]{4,}\w$/;
const SYNTAX = /^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?: |$)|^(?:---|\.\.\.)|: | #|[\s:]$/;
const FLOW_SYNTAX = /[,[\]{}?]|^:/;
const BEYOND_ASCII = /[^ -~]/;
/** All that only double quotes can say. 1.1 takes U+0085, U+2028 and U+2029 for line breaks. */
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028\u2029\ufeff\ufffe\uffff]/u;
const NEEDS_ESCAPE = /["\\\0-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/gu;

/** Whether it is one line with no tab and nothing that needs an escape. */
export function isPrintable(text: string): boolean {
  return !BEYOND_ASCII.test(text) || !UNPRINTABLE.test(text);
}

/** Whether the lines of a block scalar can hold it. */
export function fitsBlock(text: string): boolean {
  return isPrintable(text.replace(/[\t\n]/g, ""));
}

export function canBePlain(text: string, inFlow: boolean): boolean {
  if (ORDINARY_WORD.test(text)) return true;
  if (text === "" || SYNTAX.test(text) || (inFlow && FLOW_SYNTAX.test(text))) return false;
  return isPrintable(text) && !isTyped(text);
}

function isTyped(text: string): boolean {
  if (TYPED_WORDS.has(text.toLowerCase())) return true;
  return LIKE_NUMBER_OR_TIME.test(text) && (NUMBER_OR_TIME.test(text) || goYamlNumber(text) !== undefined);
}

/** The text as it stands between double quotes. */
export function escapeYaml(text: string): string {
  return wellFormed(text).replace(NEEDS_ESCAPE, backslashEscape);
}

export function stringLiteral(text: string, inFlow: boolean): string {
  return canBePlain(text, inFlow) ? text : `"${escapeYaml(text)}"`;
}

/** Undefined for a map or a list. */
export function scalarLiteral(datum: Datum, inFlow: boolean): string | undefined {
  const { shape } = datum;
  switch (shape.kind) {
    case "nil":
      return "null";
    case "boolean":
      return shape.text;
    case "number":
      return numberLiteral(shape.number, NUMBERS, datum);
    case "text":
      return datum.blamedFor(() => stringLiteral(shape.text, inFlow));
    default:
      return undefined;
  }
}
