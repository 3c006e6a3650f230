import * as command from "./completions.js";

export const loadCompletions = (): typeof command => command;
