// What porter.edn names: paths of the context, files and namespaces.
import { DEFAULT_DELIMITERS } from "../../template/nodes.js";
import { contentOf, type Form, keyOf, readLoosely, valueAt } from "./loose-edn.js";
import { type Mention, mentionsInName, type Opener, readTemplate } from "./mentions.js";

const VALUE_KEYS = [":each", ":value", ":when"];
const FILE_KEYS = [":src", ":dest", ":path", ":schema", ":manifest", ":ctx-paths", ":secrets"];

export function projectMentions(text: string): Mention[] {
  return readLoosely(text).all.flatMap((form) => {
    const { start, end } = form;
    const key = keyOf(form)?.text ?? "";
    const listKey = form.parent?.kind === "vector" ? (keyOf(form.parent)?.text ?? "") : "";
    const within = eachAround(text, form);
    if (VALUE_KEYS.includes(key)) {
      const mention: Mention = { kind: "value", name: text.slice(start, end), start, end, within };
      return [mention, ...mentionsInName(mention)];
    }
    if (listKey === ":namespaces") return [{ kind: "namespace", name: contentOf(form), start, end, within }];
    if (form.kind !== "string") return [];
    const name = contentOf(form);
    const { mentions } = readTemplate(name, DEFAULT_DELIMITERS, within, start + 1);
    const isFile = FILE_KEYS.includes(key) || FILE_KEYS.includes(listKey);
    return isFile ? [{ kind: "file", name, start, end, within }, ...mentions] : mentions;
  });
}

/** The `:each` of the output that `form` is in, unless it is in that `:each` itself. */
export function eachAround(text: string, form: Form): Opener[] {
  const { parent } = form;
  if (parent === undefined) return [];
  const each = parent.kind === "map" ? valueAt(parent, ":each") : undefined;
  if (each === undefined) return eachAround(text, parent);
  return each.start === form.start ? [] : [{ name: text.slice(each.start, each.end), isEach: true }];
}
