// Settings that build on the resolved value of the one below: ^:append, ^:prepend, and --set inside a result.
import { failure } from "../diagnostics/problem.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { Collection, EdnMap, isSequential, Missing, type Value } from "../edn/values.js";
import { ContextVector } from "./containers.js";
import { Location, type LocationReader } from "./location.js";
import { APPEND, DELETE, isMarked, PREPEND, REPLACE } from "./marks.js";
import type { Setting } from "./setting.js";

export function extendsVector({ form, overrode }: Setting): boolean {
  if (overrode === undefined || !(form instanceof Collection) || form.meta === null) return false;
  return (form.hasMark(APPEND) || form.hasMark(PREPEND)) && overrode.form !== null && overrode.form !== DELETE;
}

function readBeside(location: Location, setting: Setting, reader: LocationReader): Value {
  return reader.read(new Location(location.parent, location.key, setting));
}

/** The items below and the items of `location`'s own setting, as one vector. */
export function extendVector(location: Location, below: Setting, reader: LocationReader): Value {
  const { setting } = location;
  const isAppend = isMarked(setting.form, APPEND);
  const parts = (isAppend ? [below, setting.copy()] : [setting.copy(), below]).map((part) => {
    const value = readBeside(location, part, reader);
    if (value instanceof Missing) throw failure(value.toProblem());
    if (isSequential(value)) return value;
    throw failure({
      code: "bad-merge",
      message: `^:${isAppend ? "append" : "prepend"} joins two vectors, but one of these is ${typeName(value)}`,
      span: setting.span,
      notes: [{ message: "the value below is set here", span: below.span }],
      help: ["without the mark, a map merges and anything else replaces"],
    });
  });
  const written = parts.filter((part) => part instanceof ContextVector);
  if (written.length < parts.length) return new ArrayVector(parts.flatMap((part) => part.toArray()));
  const items = written.flatMap((part) => part.children());
  const moved = items.map((item, index) => {
    const place = new Location(location, BigInt(index), item.setting);
    place.secret ||= item.secret;
    return place;
  });
  return new ContextVector(reader, location, moved);
}

/** The value below with the one value of a `--set` put into it. */
export function patchValue(location: Location, below: Setting, reader: LocationReader): Value {
  const target = readBeside(location, below, reader);
  // The neighbours that are copied are no source of the value that is set.
  const sources = location.sources?.slice();
  const value = patched(target, location.setting.form);
  location.sources = sources;
  return value;
}

function patched(target: Value, patch: Value): Value {
  if (!(patch instanceof ArrayMap) || patch.hasMark(REPLACE)) return patch;
  const [key = null] = patch.keyList;
  const [inner = null] = patch.valueList;
  if (target instanceof EdnMap) {
    return ArrayMap.fromEntries([...target.entries(), [key, patched(target.get(key) ?? null, inner)]]);
  }
  if (!isSequential(target)) return patch;
  return new ArrayVector(target.toArray().map((item, index) => (key === BigInt(index) ? patched(item, inner) : item)));
}
