// The conversions of java.util.Formatter, but for dates.
import { charge } from "../../../diagnostics/budget.js";
import { failure } from "../../../diagnostics/problem.js";
import { userText } from "../../../diagnostics/user-text.js";
import { Char, Missing, type Value } from "../../../edn/values.js";
import { hashCode } from "../../java/hash-code.js";
import { exception } from "../../runtime/exceptions.js";
import { textOf } from "../arguments.js";
import { upperCase } from "../operations.js";
import { reserveText } from "../text-budget.js";
import { cannotConvert, formatFloat, formatInteger, illegalFormat } from "./numbers.js";
import type { Specifier } from "./specifier.js";

/** The flags that each conversion takes, and `.` if it takes a precision. */
const ALLOWED = new Map(
  Object.entries({
    s: "-<.",
    b: "-<.",
    h: "-<.",
    c: "-<",
    d: "-<+ 0,(",
    o: "-<#+ 0(",
    x: "-<#+ 0(",
    e: "-<#+ 0(.",
    f: "-<#+ 0,(.",
    g: "-<+ 0,(.",
    a: "-<#+ 0.",
    "%": "-",
    n: "",
  }),
);
const CONVERSION_STEPS = 8;
const LARGEST_INT = 2 ** 31 - 1;

export function checkSpecifier(specifier: Specifier): void {
  const { text, flags, width, precision, letter } = specifier;
  if (letter === "t" || letter === "T") {
    throw failure({ code: "unsupported", message: `format does not support dates and times (${userText(text)})` });
  }
  const allowed = /[DOFN]/.test(letter) ? undefined : ALLOWED.get(letter.toLowerCase());
  if (allowed === undefined) {
    const message = `${userText(text)} is no conversion that a format can hold; %% is a percent sign`;
    throw exception("UnknownFormatConversionException", message);
  }
  const given = [...flags, ...(precision === undefined ? [] : ["."])];
  if (given.some((flag) => !allowed.includes(flag)))
    throw illegalFormat(specifier, "has a flag or a precision that it cannot take");
  if (/(.).*\1|\+.* | .*\+|-.*0|0.*-/.test(flags)) throw illegalFormat(specifier, "has flags that do not go together");
  if (width === undefined && /[-0]/.test(flags)) throw illegalFormat(specifier, "needs a width");
  if (width !== undefined && letter === "n") throw illegalFormat(specifier, "cannot take a width");
  if (Math.max(width ?? 0, precision ?? 0) > LARGEST_INT) throw illegalFormat(specifier, "has too large a number");
}

function formatChar(specifier: Specifier, value: Value): string {
  if (value instanceof Char) return value.char;
  // Java takes an int but not a long, and here the two are one.
  if (typeof value !== "bigint") throw cannotConvert(specifier, value, "a character");
  if (value < 0n || value > 0x10ffffn) throw illegalFormat(specifier, "was given a number that is no character");
  return String.fromCodePoint(Number(value));
}

function unpadded(specifier: Specifier, value: Value): string {
  const letter = specifier.letter.toLowerCase();
  const cut = (text: string) => text.slice(0, specifier.precision);
  if (letter === "%") return "%";
  if (letter === "n") return "\n";
  if (letter === "b") return cut(String(value !== null && value !== false));
  if (value === null) return cut("null");
  if (letter === "s") return cut(textOf(value));
  if (letter === "h") return cut((hashCode(value) >>> 0).toString(16));
  if (letter === "c") return formatChar(specifier, value);
  return "dox".includes(letter) ? formatInteger(specifier, value) : formatFloat(specifier, value);
}

export function convert(specifier: Specifier, value: Value): string {
  if (value instanceof Missing) throw failure(value.toProblem());
  const { flags, letter, width = 0 } = specifier;
  charge(CONVERSION_STEPS);
  reserveText(width);
  const text = unpadded(specifier, value);
  const cased = letter === letter.toLowerCase() ? text : upperCase(text);
  return flags.includes("-") ? cased.padEnd(width) : cased.padStart(width);
}
