// How functions are declared. A family is a table by usage, which gives each one's name and its number of arguments:
//
//     export const exampleFunctions = defineFunctions({
//       "(porter/shout text)": (call) => call.text(0).toUpperCase(),
//       "(porter/pad text width?)": (call) => …,        // `width` may be left out
//       "(porter/join text …)": (call) => …,            // any number of `text`
//     });
//
// Text that goes in or comes out is paid for here. A function that does more work calls `charge` itself.
import { chargeText, checkTextLength } from "../diagnostics/budget.js";
import { failure } from "../diagnostics/problem.js";
import type { Value } from "../edn/values.js";
import { Call } from "./call.js";
import type { Doors } from "./doors.js";

export type PorterFunction = (args: readonly Value[], doors: Doors) => Value;

type Compute = (call: Call, doors: Doors) => Value;

/** The functions by their full names. */
export function defineFunctions(byUsage: Readonly<Record<string, Compute>>): Record<string, PorterFunction> {
  const functions: Record<string, PorterFunction> = {};
  for (const [usage, compute] of Object.entries(byUsage)) {
    const [name = "", ...parameters] = usage.slice(1, -1).split(" ");
    functions[name] = (args, doors) => {
      checkArity(usage, parameters, args.length);
      return paidFor(compute(new Call(name, args), doors));
    };
  }
  return functions;
}

function checkArity(usage: string, parameters: readonly string[], given: number): void {
  const isOpen = parameters.at(-1) === "…";
  const named = isOpen ? parameters.slice(0, -2) : parameters;
  const least = named.filter((parameter) => !parameter.endsWith("?")).length;
  if (given >= least && (isOpen || given <= named.length)) return;
  const most = named.length;
  const range = least === most ? `${most}` : `${least} ${most - least === 1 ? "or" : "to"} ${most}`;
  const count = `${isOpen ? "at least " : ""}${range} argument${most === 1 ? "" : "s"}`;
  throw failure({ code: "call-failed", message: `${usage} takes ${count}, and was given ${given}` });
}

function paidFor(result: Value): Value {
  if (typeof result === "string") {
    checkTextLength(result.length);
    chargeText(result.length);
  }
  return result;
}
