import * as command from "./init.js";

export const loadInit = (): typeof command => command;
