import * as conversions from "./conversions.js";

export const loadConversions = (): typeof conversions => conversions;
