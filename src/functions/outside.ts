// The functions that reach beyond their arguments, each through one of the doors.
import { isNil, type Value } from "../edn/values.js";
import { FORMAT_NAMES } from "../formats/names.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";
import type { Doors } from "./doors.js";
import { base64 } from "./encoding.js";

export const outsideFunctions = defineFunctions({
  "(porter/env name default?)": env,
  "(porter/file-base64 path)": (call, doors) => base64(doors.readBytes(call.text(0, "a file's path"))),
  "(porter/render partial format?)": (call, doors) => doors.render(call.text(0, "a partial's name"), formatOf(call)),
});

function env(call: Call, doors: Doors): Value {
  const name = call.value(0);
  if (typeof name !== "string") throw call.refuse(name, "a variable's name as a string");
  const value = doors.getenv(name);
  return isNil(value) && call.args.length > 1 ? call.value(1) : value;
}

function formatOf(call: Call): string | undefined {
  if (call.args.length < 2) return undefined;
  const expected = "the name of a format second";
  const format = call.text(1, expected);
  if (format === "auto") return undefined;
  if (FORMAT_NAMES.some((name) => name === format)) return format;
  throw call.refuse(call.value(1), expected, `the formats are ${FORMAT_NAMES.join(", ")}`);
}
