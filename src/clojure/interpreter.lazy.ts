import * as interpreter from "./interpreter.js";

export const loadInterpreter = (): typeof interpreter => interpreter;
