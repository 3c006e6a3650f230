import * as command from "./explain.js";

export const loadExplain = (): typeof command => command;
