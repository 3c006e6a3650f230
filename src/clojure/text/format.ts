// Java's String.format. Plain %s and %d are done here, and the rest in format/.

import { charge, chargeText } from "../../diagnostics/budget.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Value } from "../../edn/values.js";
import { exception } from "../runtime/exceptions.js";
import { runtime } from "../runtime/runtime.js";
import { asString, textOf } from "./arguments.js";
import { checkSpecifier, convert } from "./format/conversions.js";
import type { Specifier } from "./format/specifier.js";
import { reserveText } from "./text-budget.js";

const MOST_CACHED = 256;
const LONGEST_CACHED = 4096;
const SPECIFIER_STEPS = 4;

function parse(template: string): (string | Specifier)[] {
  chargeText(template.length);
  const parts: (string | Specifier)[] = [];
  const syntax = /%(?:(\d+)\$)?([-#+ 0,(<]{0,9})([1-9]\d*)?(?:\.(\d+))?([a-zA-Z%]?)/g;
  let copied = 0;
  let nextArgument = 0;
  let argument = -1;
  for (let match = syntax.exec(template); match; match = syntax.exec(template)) {
    charge(SPECIFIER_STEPS);
    const [text, index, flags = "", width, precision, letter = ""] = match;
    const takesArgument = letter !== "%" && letter !== "n";
    if (takesArgument && !flags.includes("<")) argument = index === undefined ? nextArgument++ : Number(index) - 1;
    const specifier: Specifier = {
      text,
      argument: takesArgument ? argument : undefined,
      flags,
      width: width === undefined ? undefined : Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      letter,
    };
    if (text !== "%s" && text !== "%d") checkSpecifier(specifier);
    parts.push(template.slice(copied, match.index), specifier);
    copied = syntax.lastIndex;
  }
  parts.push(template.slice(copied));
  return parts.filter((part) => part !== "");
}

function partsOf(template: string): readonly (string | Specifier)[] {
  const parsed = runtime().memory.formats;
  const known = parsed.get(template);
  if (known) return known;
  const parts = parse(template);
  if (parsed.size >= MOST_CACHED) parsed.clear();
  if (template.length <= LONGEST_CACHED) parsed.set(template, parts);
  return parts;
}

function textFor(specifier: Specifier, args: readonly Value[]): string {
  const { text, argument } = specifier;
  const value = argument === undefined ? null : args[argument + 1];
  if (value === undefined || argument === -1) {
    throw exception("MissingFormatArgumentException", `the format has no argument for ${userText(text)}`);
  }
  const isPlain = text === "%s" ? value !== null : text === "%d" && typeof value === "bigint";
  return isPlain ? textOf(value) : convert(specifier, value);
}

/** The first of `args` is the format. */
export function format(args: readonly Value[]): string {
  const template = asString(args[0] ?? null);
  const parts = partsOf(template);
  let result = "";
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] ?? "";
    result += typeof part === "string" ? part : textFor(part, args);
  }
  charge(parts.length / 2);
  reserveText(result.length);
  return result;
}
