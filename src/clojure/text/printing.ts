// Values to text: str, format, and the print functions.
import { charge } from "../../diagnostics/budget.js";
import type { Value } from "../../edn/values.js";
import { type Builtin, type Family, variadic } from "../runtime/builtin.js";
import { writeOut } from "../runtime/output.js";
import { printed } from "./arguments.js";
import { format } from "./format.js";
import { concatenate, join } from "./joining.js";

/** A write is a system call. */
const WRITE_STEPS = 50;

function line(values: readonly Value[], readably: boolean, end: string): string {
  return join(" ", values, (value) => printed(value, readably)) + end;
}

function write(text: string): null {
  charge(WRITE_STEPS);
  writeOut(text);
  return null;
}

function asText(readably: boolean, end: string): Builtin {
  return variadic(0, (values) => line(values, readably, end));
}

function toOutput(readably: boolean, end: string): Builtin {
  return variadic(0, (values) => write(line(values, readably, end)));
}

export const PRINTING: Family = {
  str: variadic(0, concatenate),
  format: variadic(1, format),
  printf: variadic(1, (args) => write(format(args))),
  "pr-str": asText(true, ""),
  "prn-str": asText(true, "\n"),
  "print-str": asText(false, ""),
  "println-str": asText(false, "\n"),
  pr: toOutput(true, ""),
  prn: toOutput(true, "\n"),
  print: toOutput(false, ""),
  println: toOutput(false, "\n"),
  newline: () => write("\n"),
  flush: () => null,
};
