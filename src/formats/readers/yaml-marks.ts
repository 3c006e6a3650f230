// The YAML tags that stand for the marks of a layer.
import { APPEND, DELETE, DELETE_ITEM, PREPEND, REPLACE } from "../../context/marks.js";
import type { Source } from "../../diagnostics/source.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { EdnMap, EdnVector, type Keyword } from "../../edn/values.js";
import { type Placed, syntaxFailure } from "./document.js";

/** What a node is to the collection round it. */
export type Role = "document" | "key" | "value" | "item";

/** `!override` and `!reset` are Compose's names. */
export const MARK_TAGS: ReadonlyMap<string, Keyword> = new Map([
  ["!replace", REPLACE],
  ["!override", REPLACE],
  ["!append", APPEND],
  ["!prepend", PREPEND],
  ["!delete", DELETE_ITEM],
  ["!reset", DELETE_ITEM],
]);

export interface MarkTag {
  readonly mark: Keyword;
  readonly start: number;
  readonly end: number;
}

/** What `placed` means under its tag. A collection is copied, since an alias may give it another role elsewhere. */
export function withMark(source: Source, placed: Placed, tag: MarkTag, role: Role): Placed {
  const { mark } = tag;
  const { value } = placed;
  const refuse = (message: string, help: string) =>
    syntaxFailure(source, tag.start, `${source.text.slice(tag.start, tag.end)} ${message}`, help);

  if (role === "key") throw refuse("stands on a key", "put it after the colon, before the value");
  if (mark === DELETE_ITEM) {
    if (role === "value") return { ...placed, value: DELETE };
    if (role === "document" || !(value instanceof EdnMap)) {
      const help = "write key: !delete, or in a list that merges by a key, - !delete {name: x}";
      throw refuse("stands on neither the value of a key nor a map in a list", help);
    }
  } else if (mark !== REPLACE && !(value instanceof EdnVector)) {
    throw refuse("needs a list", "for one item, put brackets round it");
  }

  if (!(value instanceof EdnMap || value instanceof EdnVector)) return placed;
  const copy = value instanceof EdnMap ? new ArrayMap(value.keys(), value.values()) : new ArrayVector(value.toArray());
  copy.meta = new ArrayMap([mark], [true]);
  return { ...placed, value: copy.placedLike(value) };
}
