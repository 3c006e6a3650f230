// A cursor in a file, and what that file is to its project.
import type { Source } from "../diagnostics/source.js";
import { DEFAULT_DELIMITERS, type Delimiters } from "../template/nodes.js";
import { touches } from "./places.js";
import { enter, type Stage, topStage } from "./stages.js";
import { readLoosely } from "./syntax/loose-edn.js";
import { type Mention, mentionsInForms, type Opener, readTemplate } from "./syntax/mentions.js";
import { projectMentions } from "./syntax/project-mentions.js";
import type { Use } from "./template-uses.js";
import type { LayerFile, View } from "./view.js";

type Role =
  | { readonly role: "project" | "helper" }
  | { readonly role: "layer"; readonly layer: LayerFile }
  | { readonly role: "template"; readonly uses: readonly Use[]; readonly delimiters: Delimiters };

/** With its present text, which may be half typed. */
export type ProjectFile = Role & { readonly source: Source };

export interface Question {
  readonly view: View;
  readonly file: ProjectFile;
  readonly offset: number;
}

export function fileIn(view: View, source: Source): ProjectFile {
  const path = view.realPath(source.name);
  const layer = view.layers.get(path);
  if (path === view.realPath(view.project.path)) return { role: "project", source };
  if (layer !== undefined) return { role: "layer", layer, source };
  if (!view.templates.byFile.has(path)) {
    if (/\.(?:cljc?|bb)$/.test(path)) return { role: "helper", source };
    const isUnlistedLayer = path.endsWith(".edn") && !source.text.includes(DEFAULT_DELIMITERS[0]);
    if (isUnlistedLayer) return { role: "layer", layer: { path, format: "edn", at: [] }, source };
  }
  const uses = view.templates.of(path);
  return { role: "template", uses, delimiters: uses[0]?.content.delimiters ?? DEFAULT_DELIMITERS, source };
}

export function mentionsIn(file: ProjectFile): Mention[] {
  const { text } = file.source;
  switch (file.role) {
    case "project":
      return projectMentions(text);
    case "template":
      return readTemplate(text, file.delimiters).mentions;
    case "layer":
      return file.layer.format === "edn" ? mentionsInForms(text, readLoosely(text).all, []) : [];
    case "helper":
      return mentionsInForms(text, readLoosely(text).all, []).filter(({ kind }) => kind === "symbol");
  }
}

/** The innermost first. On a tag's delimiters, the cursor means its name. */
export function mentionsAt({ file, offset }: Question): Mention[] {
  const around = mentionsIn(file).filter((mention) => touches(mention.tag ?? mention, offset));
  const inside = around.filter((mention) => offset < (mention.tag ?? mention).end);
  return (inside.length > 0 ? inside : around).reverse();
}

export function stagesIn(view: View, file: ProjectFile, within: readonly Opener[]): readonly Stage[] {
  const atTop = file.role === "template" ? file.uses.flatMap((use) => use.stages()) : view.contexts.map(topStage);
  return enter(atTop, within);
}
