import { charge } from "../../diagnostics/budget.js";
import { type Family, variadic } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { runtime } from "../runtime/runtime.js";

const STEPS_PER_FILE = 1000;
const CHARS_PER_STEP = 16;

export const FILES: Family = {
  // The sandbox finds the encoding, so options such as :encoding are taken and not used.
  slurp: variadic(1, ([path = null]) => {
    if (typeof path !== "string") throw wrongType(path, "the path of a file", "IllegalArgumentException");
    charge(STEPS_PER_FILE);
    const text = runtime().sandbox.slurp(path);
    charge(text.length / CHARS_PER_STEP);
    return text;
  }),
};
