import * as engine from "./engine.js";

export const loadRegexEngine = (): typeof engine => engine;
