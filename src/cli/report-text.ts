import type * as util from "node:util";
import type { Diagnostic, Validity } from "../diagnostics/diagnostic.js";
import { github, json, short } from "../diagnostics/reporters/one-line.js";
import { type Paint, pretty } from "../diagnostics/reporters/pretty.js";
import { STDERR, wantsColour } from "../host/terminal.js";
import type { Reporter } from "./reporting.js";

export function reportText(reporter: Reporter, diagnostics: readonly Diagnostic[], validity: Validity): string {
  return reporter === "pretty"
    ? pretty(diagnostics, validity, painter())
    : { short, json, github }[reporter](diagnostics);
}

function painter(): Paint {
  if (!wantsColour(STDERR)) return (_style, text) => text;
  const { styleText }: typeof util = require("node:util");
  // Left to itself, it would ask whether stdout is a terminal.
  return (style, text) => styleText(style, text, { validateStream: false });
}
