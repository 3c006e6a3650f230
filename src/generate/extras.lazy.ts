// What only some options need.
import * as assignment from "../context/assignment.js";
import * as commandLines from "./command-lines.js";
import * as javaScript from "./javascript.js";
import * as schema from "./schema.js";

export const loadAssignment = (): typeof assignment => assignment;
export const loadCommandLines = (): typeof commandLines => commandLines;
export const loadJavaScript = (): typeof javaScript => javaScript;
export const loadSchema = (): typeof schema => schema;
