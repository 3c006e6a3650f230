// What the cursor is on.
import type { Name } from "../../template/nodes.js";
import { type Definition, Helpers } from "../helpers.js";
import { keyAt } from "../keys.js";
import { mentionsAt, type Question, stagesIn } from "../question.js";
import { nameOf, type Stage } from "../stages.js";
import type { Mention } from "../syntax/mentions.js";

export type Subject =
  | { readonly kind: "value"; readonly name: Name; readonly stages: readonly Stage[]; readonly mention?: Mention }
  | { readonly kind: "helper"; readonly definition: Definition; readonly mention: Mention }
  | { readonly kind: "partial" | "namespace" | "file"; readonly mention: Mention };

/** The innermost first: a helper's name, say, and then the call that it is in. */
export function subjectsAt(question: Question): Subject[] {
  const subjects = mentionsAt(question).flatMap((mention) => subjectsOf(mention, question));
  const key = subjects.length === 0 ? keyAt(question) : undefined;
  return key === undefined
    ? subjects
    : [{ kind: "value", name: key, stages: stagesIn(question.view, question.file, []) }];
}

function subjectsOf(mention: Mention, { view, file }: Question): Subject[] {
  const { kind } = mention;
  if (kind === "symbol") {
    const definition = new Helpers(view).resolverFor(file)(mention.name);
    return definition === undefined ? [] : [{ kind: "helper", definition, mention }];
  }
  if (kind !== "value" && kind !== "dynamic-partial") return [{ kind, mention }];
  const name = nameOf(mention.name)?.name;
  if (name === undefined) return [];
  const value: Subject = { kind: "value", name, stages: stagesIn(view, file, mention.within), mention };
  return kind === "value" ? [value] : [{ kind: "partial", mention }, value];
}
