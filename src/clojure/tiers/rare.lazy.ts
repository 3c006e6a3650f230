import * as tier from "./rare.js";

export const loadRare = (): typeof tier => tier;
