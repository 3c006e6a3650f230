import type { Value } from "../edn/values.js";
import type { Doors } from "./doors.js";
import { encodingFunctions } from "./encoding.js";

export type PorterFunction = (args: readonly Value[], doors: Doors) => Value;

/** Every function that porter adds to the interpreter's own, by its full name. */
export const FUNCTIONS: Readonly<Record<string, PorterFunction>> = { ...encodingFunctions };
