// Goes through a template as written, whatever the context.
import { guardsLookups } from "../context/call-form.js";
import { looksLikeLookup } from "../context/lookups.js";
import { formsIn } from "../context/marks.js";
import { pathText } from "../context/path.js";
import type { Span } from "../diagnostics/source.js";
import type { Value } from "../edn/values.js";
import type { Name, Node, ParsedTemplate } from "./nodes.js";
import { walkNodes } from "./walk.js";

export interface Outline {
  /** The template and every partial that it names. */
  readonly templates: Set<ParsedTemplate>;
  /** As EDN text, in the order in which they are first named. */
  readonly paths: Set<string>;
}

export function outlineOf(
  template: ParsedTemplate,
  partial: (name: string, tag: Span) => ParsedTemplate | undefined,
): Outline {
  const outline: Outline = { templates: new Set([template]), paths: new Set() };
  const visit = (node: Node): void => {
    if (node.kind === "literal") return;
    if (typeof node.name !== "string") for (const path of pathsNamed(node.name)) outline.paths.add(path);
    const included = typeof node.name === "string" ? partial(node.name, node.span) : undefined;
    if (included === undefined || outline.templates.has(included)) return;
    outline.templates.add(included);
    walkNodes(included.nodes, visit);
  };
  walkNodes(template.nodes, visit);
  return outline;
}

function pathsNamed(name: Name): string[] {
  if (name.kind === "path") return [pathText(name.steps)];
  return name.kind === "call" ? lookupsIn(name.form) : [];
}

function lookupsIn(form: Value): string[] {
  if (looksLikeLookup(form)) return [pathText(form.items)];
  return guardsLookups(form) ? [] : formsIn(form).flatMap(lookupsIn);
}
