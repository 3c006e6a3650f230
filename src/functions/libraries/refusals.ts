// What both libraries refuse.
import { failure } from "../../diagnostics/problem.js";
import type { Call } from "../call.js";

export function noStreams(call: Call): never {
  const help = ["use generate-string, or parse-string with (slurp …)"];
  throw failure({ code: "unsupported", message: `${call.name} works on a stream, and porter has none`, help });
}
