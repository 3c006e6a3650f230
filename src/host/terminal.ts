import { fstatSync } from "node:fs";
import { failure } from "../diagnostics/problem.js";
import { writeAll } from "./descriptors.js";
import { errorCode, reasonFor } from "./system-error.js";

const tty = (): typeof import("node:tty") => require("node:tty");

const STDOUT = 1;
export const STDERR = 2;

/** A reader that has gone away, as `head` does, is no error. */
export function printResult(text: string): void {
  try {
    writeAll(STDOUT, text);
  } catch (caught) {
    if (errorCode(caught) === "EPIPE" || errorCode(caught) === "ECONNRESET") return;
    throw failure({ code: "write-failed", message: `cannot write to stdout: ${reasonFor(caught)}` });
  }
}

export function printMessage(text: string): void {
  try {
    writeAll(STDERR, text);
  } catch {
    // There is nowhere left to say that stderr failed.
  }
}

export function isTerminal(descriptor: number): boolean {
  // The tty module takes milliseconds to load, so the cheap test comes first.
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  return tty().isatty(descriptor);
}

export function environmentVariable(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}

export function wantsColour(descriptor: number): boolean {
  const forced = environmentVariable("FORCE_COLOR");
  if (forced !== undefined) return forced !== "0" && forced !== "false";
  return !environmentVariable("NO_COLOR") && environmentVariable("TERM") !== "dumb" && isTerminal(descriptor);
}
