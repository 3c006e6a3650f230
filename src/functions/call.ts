import { chargeText } from "../diagnostics/budget.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import { describeValue } from "../edn/describe.js";
import { isNumber } from "../edn/numbers.js";
import { plainText } from "../edn/print.js";
import { Collection, Missing, type Value } from "../edn/values.js";
import { wellFormed } from "../formats/characters.js";
import { Datum } from "../formats/datum.js";
import { integerIn } from "../formats/numbers.js";

/** One call of a function: its arguments by position, each as the function needs it, or else an error that says so. */
export class Call {
  constructor(
    readonly name: string,
    readonly args: readonly Value[],
  ) {}

  /** As it was given, which may be a missing value. One that was left out is nil. */
  value(index: number): Value {
    return this.args[index] ?? null;
  }

  /** Any scalar but nil, as a tag would write it. */
  text(index: number, expected = "text"): string {
    const value = this.value(index);
    if (value === null) throw this.refuse(value, expected);
    if (value instanceof Collection) {
      const help = ["turn it into text first, with (porter/json …), (porter/yaml …) or (str …)"];
      throw this.refuse(value, expected, ...(expected === "text" ? help : []));
    }
    const text = plainText(value);
    chargeText(text.length);
    return text;
  }

  /** Text that UTF-8 can say. `check` may refuse more, as a format refuses a value. */
  encodableText(index: number, check: (text: string) => string = wellFormed): string {
    const text = this.text(index);
    return new Datum(this.value(index)).blamedFor(() => check(text));
  }

  integer(index: number, expected: string): bigint {
    const value = this.value(index);
    const integer = isNumber(value) ? integerIn(value) : undefined;
    if (integer === undefined) throw this.refuse(value, expected);
    return integer;
  }

  /** The error for a value that is not what was `expected`. A missing one names its path instead. */
  refuse(value: Value, expected: string, ...help: string[]): Failure {
    if (value instanceof Missing) return failure(value.toProblem());
    return this.fail(`needs ${expected}, and was given ${describeValue(value)}`, ...help);
  }

  /** An error whose message starts with the function's name. */
  fail(complaint: string, ...help: string[]): Failure {
    return failure({ code: "call-failed", message: `${this.name} ${complaint}`, help });
  }
}
