import * as math from "./math.js";

export const loadMath = (): typeof math => math;
