import * as tier from "./common.js";

export const loadCommon = (): typeof tier => tier;
