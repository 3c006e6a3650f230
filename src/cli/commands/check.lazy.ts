import * as command from "./check.js";

export const loadCheck = (): typeof command => command;
