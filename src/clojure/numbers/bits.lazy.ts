import * as bits from "./bits.js";

export const loadBits = (): typeof bits => bits;
