import { Collection, EdnMap, holdsItems, Keyword, Tagged, type Value } from "../edn/values.js";

export const SKIP = Keyword.of("skip");
export const SECRET = Keyword.of("secret");
export const REPLACE = Keyword.of("replace");
export const APPEND = Keyword.of("append");
export const PREPEND = Keyword.of("prepend");
export const MERGE_BY = Keyword.of("merge-by");
export const DELETE_ITEM = Keyword.of("delete");
export const EXTENDS = Keyword.of("extends");
export const MARKS = [SKIP, SECRET, REPLACE, APPEND, PREPEND, MERGE_BY, DELETE_ITEM, EXTENDS];

export const DELETE = Keyword.of("porter/delete");
/** Helm's null: it deletes a key that a lower layer has, and is plain nil where nothing is below. */
export const DELETE_IF_BELOW = Keyword.of("porter/delete-if-below");

export function isMarked(form: Value, mark: Keyword): boolean {
  return form instanceof Collection && form.hasMark(mark);
}

/** The forms directly inside a written form. */
export function formsIn(form: Value): readonly Value[] {
  if (form instanceof Tagged) return [form.form];
  if (form instanceof EdnMap) return [...form.keys(), ...form.values()];
  return holdsItems(form) ? form.toArray() : [];
}

/** Whether `^:secret` stands anywhere in a written form. */
export function holdsSecretMark(form: Value): boolean {
  return isMarked(form, SECRET) || formsIn(form).some(holdsSecretMark);
}
