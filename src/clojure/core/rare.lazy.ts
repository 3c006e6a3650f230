import * as rare from "./rare.js";

export const loadRare = (): typeof rare => rare;
