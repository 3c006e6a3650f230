// The public library. Each call is synchronous, shares nothing with another, and throws `PorterError` for bad input.

export type { BuildResult } from "./deliver/build-result.js";
export type { Code } from "./diagnostics/codes.js";
export type { Diagnostic, DiagnosticNote, Excerpt, Place, Validity } from "./diagnostics/diagnostic.js";
export type { LimitName } from "./diagnostics/limits.js";
export { PorterError } from "./diagnostics/porter-error.js";
export type { Explanation, Origin, Override } from "./explain/explanation.js";
export type { FormatName } from "./formats/names.js";
export { build } from "./library/build.js";
export { type Context, createCtx, type Path } from "./library/context.js";
export { buildOutput, buildOutputFromFile, checkValidity } from "./library/outputs.js";
export {
  checkFile,
  checkString,
  parseFile,
  parseString,
  render,
  renderFile,
  renderString,
  type Template,
} from "./library/templates.js";
export type { BuildOptions } from "./project/build-options.js";
export type { ContextOptions, RenderOptions, TemplateOptions } from "./run/options.js";
