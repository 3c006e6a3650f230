import { Failure } from "../../src/diagnostics/problem.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { PorterError, renderString } from "../../src/index.js";

/** What a function gives for these values, or "error". */
export function answerOf(name, ...args) {
  try {
    return FUNCTIONS[name](args);
  } catch (caught) {
    if (caught instanceof Failure) return "error";
    throw caught;
  }
}

/** The `pr-str` of a call's value. Vectors of keywords in it are lookups. */
export function printed(code, options = {}) {
  return renderString(`{{=<% %>=}}<%(pr-str ${code})%>`, {}, options);
}

/** The text that a call gives. */
export function textOf(code, options = {}) {
  return renderString(`{{=<% %>=}}<%(str ${code})%>`, {}, options);
}

/** The error that `code` must end in. */
export function errorOf(code, options = {}) {
  try {
    printed(code, options);
  } catch (caught) {
    if (caught instanceof PorterError) return caught;
    throw caught;
  }
  throw new Error(`${code} did not fail`);
}

/** That error's code and message. */
export function complaintOf(code, options = {}) {
  const [diagnostic] = errorOf(code, options).diagnostics;
  return `${diagnostic.code}: ${diagnostic.message}`;
}
