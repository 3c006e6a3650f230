import * as command from "./build.js";

export const loadBuild = (): typeof command => command;
