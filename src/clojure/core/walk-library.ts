// clojure.walk

import { charge } from "../../diagnostics/budget.js";
import { ArrayList } from "../../edn/collections.js";
import { printEdn } from "../../edn/print.js";
import { Collection, EdnMap, Keyword, type Value } from "../../edn/values.js";
import { contains, lookUp } from "../data/access.js";
import { mapOf } from "../data/build.js";
import { emptied, isList } from "../data/change.js";
import { isSeq } from "../data/kinds.js";
import { MapEntry } from "../data/map-entry.js";
import { arraySeq, toArray } from "../data/sequence.js";
import type { Family } from "../runtime/builtin.js";
import { invoke } from "../runtime/invoke.js";
import { writeOut } from "../runtime/output.js";
import { isRecord } from "../types/user-type.js";
import { keyedItems } from "./maps.js";
import { macroexpand } from "./namespaces.js";
import { into } from "./transducing.js";

type Change = (form: Value) => Value;

const STEPS_PER_COLLECTION = 4;

/** The same kind of collection, with each child changed. */
function mapChildren(change: Change, form: Value): Value {
  if (!(form instanceof Collection)) return form;
  charge(STEPS_PER_COLLECTION);
  if (form instanceof MapEntry) return new MapEntry(change(form.key), change(form.value));
  if (form instanceof EdnMap) form.assertFinite();
  const children = toArray(form).map((child) => change(child));
  if (isList(form)) return new ArrayList(children);
  return isSeq(form) ? arraySeq(children) : into(isRecord(form) ? form : emptied(form), arraySeq(children));
}

function postwalk(change: Change, form: Value): Value {
  return change(mapChildren((child) => postwalk(change, child), form));
}

function prewalk(change: Change, form: Value): Value {
  return mapChildren((child) => prewalk(change, child), change(form));
}

function calling(fn: Value): Change {
  return (form) => invoke(fn, [form]);
}

function replacing(replacements: Value): Change {
  return (form) => (contains(replacements, form) ? lookUp(replacements, form) : form);
}

function changeKeys(change: Change, form: Value): Value {
  const inMap: Change = (node) =>
    node instanceof EdnMap ? mapOf(Array.from(keyedItems(node), ([key, value]) => [change(key), value])) : node;
  return postwalk(inMap, form);
}

const printing: Change = (form) => {
  writeOut(`Walked: ${printEdn(form)}\n`);
  return form;
};

export const WALK_LIBRARY: Family = {
  walk: (inner, outer, form) => invoke(outer, [mapChildren(calling(inner), form)]),
  postwalk: (fn, form) => postwalk(calling(fn), form),
  prewalk: (fn, form) => prewalk(calling(fn), form),
  "postwalk-replace": (replacements, form) => postwalk(replacing(replacements), form),
  "prewalk-replace": (replacements, form) => prewalk(replacing(replacements), form),
  "postwalk-demo": (form) => postwalk(printing, form),
  "prewalk-demo": (form) => prewalk(printing, form),
  "keywordize-keys": (form) => changeKeys((key) => (typeof key === "string" ? Keyword.of(key) : key), form),
  "stringify-keys": (form) => changeKeys((key) => (key instanceof Keyword ? key.name : key), form),
  "macroexpand-all": (form) => prewalk(macroexpand, form),
};
