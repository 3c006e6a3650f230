import * as common from "./common.js";
import * as rare from "./rare.js";

export const loadCommon = (): typeof common => common;
export const loadRare = (): typeof rare => rare;
