import * as patterns from "./destructure.js";

export const loadPatterns = (): typeof patterns => patterns;
