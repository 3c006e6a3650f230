// What nearly every call needs: defining, branching and making text.
import { REQUIRING } from "../core/require.js";
import { BINDING_MACROS } from "../macros/binding.js";
import { CONTROL_MACROS } from "../macros/control.js";
import { DEFINING_MACROS } from "../macros/defining.js";
import { NS_MACROS } from "../macros/ns.js";
import { NAMES } from "../text/names.js";
import { PRINTING } from "../text/printing.js";
import type { Tier } from "./tier.js";

export const BASE: Tier = {
  macros: [BINDING_MACROS, DEFINING_MACROS, CONTROL_MACROS, NS_MACROS],
  families: [REQUIRING, PRINTING, NAMES],
};
