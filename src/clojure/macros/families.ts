import { BINDING_MACROS } from "./binding.js";
import { CONTROL_MACROS } from "./control.js";
import { DEFINING_MACROS } from "./defining.js";
import { ITERATION_MACROS } from "./iteration.js";
import type { Macros } from "./macro.js";
import { NS_MACROS } from "./ns.js";
import { THREADING_MACROS } from "./threading.js";
import { WRAPPING_MACROS } from "./wrapping.js";

export const MACRO_FAMILIES: readonly Macros[] = [
  BINDING_MACROS,
  DEFINING_MACROS,
  CONTROL_MACROS,
  THREADING_MACROS,
  ITERATION_MACROS,
  WRAPPING_MACROS,
  NS_MACROS,
];
