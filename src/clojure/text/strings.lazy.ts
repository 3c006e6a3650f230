import * as strings from "./strings.js";

export const loadStrings = (): typeof strings => strings;
