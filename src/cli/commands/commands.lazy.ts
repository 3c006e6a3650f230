import * as build from "./build.js";
import * as check from "./check.js";
import * as completions from "./completions.js";
import * as explain from "./explain.js";
import * as init from "./init.js";

export const loadBuild = (): typeof build => build;
export const loadCheck = (): typeof check => check;
export const loadCompletions = (): typeof completions => completions;
export const loadExplain = (): typeof explain => explain;
export const loadInit = (): typeof init => init;
