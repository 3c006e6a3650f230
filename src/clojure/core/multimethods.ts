// Multimethods and hierarchies.
import { ArraySet, EMPTY_MAP } from "../../edn/collections.js";
import { equals } from "../../edn/equality.js";
import { EdnMap, Keyword, Sym, type Value } from "../../edn/values.js";
import { contains, lookUp } from "../data/access.js";
import { assoc, conj, mapAssoc, mapDissoc } from "../data/change.js";
import { emptyHierarchy, globalHierarchy, isa, type Relation, related } from "../data/hierarchy.js";
import { MultiFn } from "../data/multi-fn.js";
import { toArray } from "../data/sequence.js";
import { type Builtin, type Family, optional } from "../runtime/builtin.js";
import { exception, wrongType } from "../runtime/exceptions.js";
import { runtime } from "../runtime/runtime.js";
import { keyedItems } from "./maps.js";
import { into } from "./transducing.js";

const NO_TAGS = new ArraySet([]);

function asMultiFn(value: Value): MultiFn {
  if (value instanceof MultiFn) return value;
  throw wrongType(value, "a multimethod");
}

/** Gives each of `tags` all of `others` under a relation. */
function relate(hierarchy: EdnMap, relation: Relation, tags: readonly Value[], others: readonly Value[]): EdnMap {
  const key = Keyword.of(relation);
  const add = (table: Value, tag: Value): Value =>
    assoc(table, tag, into(lookUp(table, tag, NO_TAGS), new ArraySet(others)));
  return mapAssoc(hierarchy, key, tags.reduce(add, lookUp(hierarchy, key)));
}

function derive(hierarchy: EdnMap, tag: Value, parent: Value): EdnMap {
  if (!(parent instanceof Keyword || parent instanceof Sym) || equals(tag, parent)) {
    throw wrongType(parent, "another keyword or symbol as the parent", "AssertionError");
  }
  if (contains(related(hierarchy, "parents", tag), parent)) return hierarchy;
  if (contains(related(hierarchy, "ancestors", parent), tag))
    throw exception("Exception", "a tag cannot be its own ancestor");
  const below = [tag, ...toArray(related(hierarchy, "descendants", tag))];
  const above = [parent, ...toArray(related(hierarchy, "ancestors", parent))];
  const withParent = relate(hierarchy, "parents", [tag], [parent]);
  return relate(relate(withParent, "ancestors", below, above), "descendants", above, below);
}

function underive(hierarchy: EdnMap, tag: Value, parent: Value): EdnMap {
  let rebuilt = emptyHierarchy();
  for (const [child, parents] of keyedItems(lookUp(hierarchy, Keyword.of("parents")))) {
    for (const other of toArray(parents)) {
      if (!equals(child, tag) || !equals(other, parent)) rebuilt = derive(rebuilt, child, other);
    }
  }
  return rebuilt;
}

/** With a hierarchy it gives a new one; without, it changes the global one. */
function changing(change: typeof derive): Builtin {
  return optional(2, (first, second, third?: Value) => {
    if (third === undefined) {
      runtime().hierarchy = change(globalHierarchy(), first, second);
      return null;
    }
    if (!(first instanceof EdnMap)) throw wrongType(first, "a hierarchy");
    return change(first, second, third);
  });
}

function relatives(relation: Relation): Builtin {
  return optional(1, (first, tag?: Value) =>
    tag === undefined ? related(globalHierarchy(), relation, first) : related(first, relation, tag),
  );
}

export const MULTIMETHODS: Family = {
  "make-hierarchy": emptyHierarchy,
  derive: changing(derive),
  underive: changing(underive),
  "isa?": optional(2, (first, second, third?: Value) =>
    third === undefined ? isa(globalHierarchy(), first, second) : isa(first, second, third),
  ),
  parents: relatives("parents"),
  ancestors: relatives("ancestors"),
  descendants: relatives("descendants"),
  methods: (multi) => asMultiFn(multi).methods,
  prefers: (multi) => asMultiFn(multi).preferences,
  "get-method": (multi, value) => asMultiFn(multi).methodFor(value) ?? null,
  "remove-method": (multi, value) => {
    asMultiFn(multi).methods = mapDissoc(asMultiFn(multi).methods, value);
    return multi;
  },
  "remove-all-methods": (multi) => {
    asMultiFn(multi).methods = EMPTY_MAP;
    return multi;
  },
  "prefer-method": (multi, winner, loser) => {
    const { preferences } = asMultiFn(multi);
    asMultiFn(multi).preferences = mapAssoc(preferences, winner, conj(lookUp(preferences, winner, NO_TAGS), loser));
    return multi;
  },
};
