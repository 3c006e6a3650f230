import type { ClassTable } from "../interop/class-names.js";
import type { ClassValue } from "../interop/class-value.js";
import type { Program } from "../regex/program.js";
import type { CharTest } from "../regex/syntax.js";
import type { Specifier } from "../text/format/specifier.js";

/** What builtins keep between calls. It changes what a call gives or costs, so each interpreter has its own. */
export class Memory {
  /** The lengths of the long texts that were joined last. */
  readonly growing: number[] = [];
  /** How many texts of each length have not paid for their copy. */
  readonly copiesOwed = new Map<number, number>();
  readonly formats = new Map<string, readonly (string | Specifier)[]>();
  readonly regexes = new Map<string, Program>();
  /** Of all the patterns in `regexes`. */
  regexesLength = 0;
  readonly charTests = new Map<string, CharTest>();
  /** Records and types, by their full names. */
  readonly userTypes = new Map<string, ClassValue>();
  classes: ClassTable | undefined = undefined;
}
