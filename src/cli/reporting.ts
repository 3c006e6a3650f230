import { oneOf } from "../run/option-values.js";
import type { Invocation } from "./parse.js";
import { REPORTERS } from "./table.js";

export type Reporter = (typeof REPORTERS)[number];

export function reporterOf(flags: Invocation): Reporter {
  const name = flags.text("reporter")?.replace(/^:/, "") ?? (flags.isOn("suppressVerboseErrors") ? "short" : "pretty");
  return oneOf(name, REPORTERS, "reporter");
}

/** Such as "1 file" or "3 files". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
