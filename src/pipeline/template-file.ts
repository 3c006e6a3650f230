import type { Run } from "../run/run.js";
import type { Delimiters, ParsedTemplate } from "../template/nodes.js";
import { parseTemplate } from "../template/parse.js";

/** Parsed once for the run, however many outputs it serves. */
export function templateFile(run: Run, path: string, delimiters: Delimiters): ParsedTemplate {
  return run.templates.once(`${delimiters.join(" ")} ${path}`, () =>
    parseTemplate(run.files.read(path, { kind: "template", limit: "template-bytes" }), delimiters),
  );
}
