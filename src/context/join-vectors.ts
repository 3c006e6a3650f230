// A vector that builds on the one below: by ^:append, by ^:prepend, or item by item.
import { type Failure, failure } from "../diagnostics/problem.js";
import { ArrayVector } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { Collection, isSequential, Keyword, Missing, type Value } from "../edn/values.js";
import { ContextVector, ownContainer } from "./containers.js";
import { inheritAll } from "./inherit.js";
import { Item, ItemList } from "./item-list.js";
import { Location } from "./location.js";
import { APPEND, DELETE, DELETE_ITEM, isMarked, MERGE_BY, PREPEND, REPLACE } from "./marks.js";
import { isMarkedSecret, replaces } from "./merge.js";
import type { Resolver } from "./resolver.js";
import type { Setting } from "./setting.js";

/** What one layer gives to the vector. */
interface Share {
  readonly setting: Setting;
  /** Has the value of this layer's form alone. */
  readonly holder: Location;
  readonly items: readonly Item[];
  /** How it joins the items below. `optional` merges only if those have one of `names` too. */
  readonly join: "append" | "prepend" | "merge" | "optional" | "replace";
  readonly names: readonly string[];
}

/** Whether `^:append` or `^:prepend` joins it to a value below. */
function extendsVector(setting: Setting): boolean {
  const { form, inherited } = setting;
  if (!(form instanceof Collection) || form.meta === null || inherited !== undefined) return false;
  return (form.hasMark(APPEND) || form.hasMark(PREPEND)) && settingBelow(setting) !== undefined;
}

/** Whether its value is for `joinVectors` to make. `mergeBy` is the option of that name. */
export function mayJoin(setting: Setting, mergeBy: readonly string[] = []): boolean {
  if (setting.isShare || (setting.inherited !== undefined && setting.lies === undefined)) return false;
  if (hasOwnMergeKey(setting) || extendsVector(setting)) return true;
  const { form } = setting;
  if (setting.mergeBy === undefined && mergeBy.length === 0) return false;
  if (!(form instanceof ArrayVector) || setting.layer.effect === "patch") return false;
  return settingBelow(setting) !== undefined || form.items.some((item) => isMarked(item, DELETE_ITEM));
}

export function joinVectors(location: Location, resolver: Resolver): Value {
  const shares = sharesOf(location, resolver);
  const [top] = shares;
  if (top?.join === "replace" && ownContainer(top.holder) === undefined) {
    location.origin = top.holder.origin;
    return top.holder.value;
  }

  let list = new ItemList();
  let lower: Share | undefined;
  let isKeyed = false;
  for (const share of [...shares].reverse()) {
    const { join, items, names } = share;
    if (join !== "optional" && join !== "replace") checkVectors(share, lower);
    const name = join === "optional" ? names.find((each) => list.allHave(each)) : names[0];
    isKeyed = name !== undefined && lower !== undefined;
    if (name !== undefined) list.merge(items, name);
    else if (join === "append") list.append(items);
    else if (join === "prepend") list.prepend(items);
    else list = startingWith(share);
    lower = share;
  }
  // As with maps, a secrets file makes its own items secret, and not their neighbours.
  if (isKeyed) location.secret = location.parent?.secret === true || isWhollySecret(shares);
  return vectorOf(
    location,
    list.items().map((item) => item.asMap()),
    resolver,
  );
}

export function vectorOf(location: Location, items: readonly Setting[], resolver: Resolver): ContextVector {
  const children = items.map((item, index) => new Location(location, BigInt(index), item));
  return new ContextVector(resolver, location, children);
}

/** A setting for each item of the vector at `holder`, which is resolved. */
export function itemsAt(holder: Location): Setting[] {
  const written = ownContainer(holder);
  return written === undefined ? inheritAll(holder) : written.children().map((child) => child.setting);
}

function settingBelow({ overrode, lies }: Setting): Setting | undefined {
  const isAbsent = lies === undefined || overrode?.form === null || overrode?.form === DELETE;
  return isAbsent ? undefined : overrode;
}

function hasOwnMergeKey({ form, inherited }: Setting): boolean {
  return form instanceof Collection && inherited === undefined && form.meta?.get(MERGE_BY) !== undefined;
}

/** The latest first, down to one that needs nothing below it. */
function sharesOf(location: Location, resolver: Resolver): Share[] {
  const shares: Share[] = [];
  let setting: Setting | undefined = location.setting;
  while (setting !== undefined) {
    const share = readShare(location, setting, resolver);
    shares.push(share);
    const standsAlone = share.join === "replace" || (share.join === "merge" && startsAfresh(share));
    setting = standsAlone ? undefined : settingBelow(setting);
  }
  return shares;
}

function startsAfresh({ setting, items }: Share): boolean {
  return isMarked(setting.form, REPLACE) || items.length === 0;
}

function readShare(location: Location, setting: Setting, resolver: Resolver): Share {
  const { mergeBy = [] } = resolver.options;
  const joins = mayJoin(setting, mergeBy);
  const holder = new Location(location.parent, location.key, joins ? shareOf(setting) : setting);
  const value = resolver.read(holder);
  const items = isSequential(value) ? itemsAt(holder).map((item) => new Item(item, location, resolver)) : [];
  const share = { setting, holder, items, names: [] };
  if (!joins) return { ...share, join: "replace" };

  const marked = setting.mergeBy === undefined ? [] : [markedName(setting)];
  if (extendsVector(setting)) return { ...share, join: isMarked(setting.form, APPEND) ? "append" : "prepend" };
  if (hasOwnMergeKey(setting)) return { ...share, join: "merge", names: marked };
  // Like a map, a vector merges only where it is written out: a lookup replaces.
  const isWritten = setting.inherited !== undefined || ownContainer(holder) !== undefined;
  if (!isWritten || replaces(setting) || items.length === 0) return { ...share, join: "replace" };
  if (marked.length > 0) return { ...share, join: "merge", names: marked };
  const names = mergeBy.filter((name) => items.every((item) => item.identity(name) !== undefined));
  return { ...share, join: names.length > 0 ? "optional" : "replace", names };
}

function shareOf(setting: Setting): Setting {
  const share = setting.copy();
  share.isShare = true;
  share.overrode = setting.overrode;
  return share;
}

function markedName({ mergeBy = null, span }: Setting): string {
  if (mergeBy instanceof Keyword) return mergeBy.fullName;
  if (typeof mergeBy === "string") return mergeBy;
  throw failure({
    code: "bad-merge",
    message: `:merge-by needs a key, but this is ${typeName(mergeBy)}`,
    span,
    help: ["write ^{:merge-by :name} […]"],
  });
}

/** The list of a share that replaces. An item that only deletes is no item, even with nothing to delete. */
function startingWith({ items, join }: Share): ItemList {
  const list = new ItemList();
  list.append(join === "optional" ? items.filter(({ setting }) => !isMarked(setting.form, DELETE_ITEM)) : items);
  return list;
}

function isWhollySecret(shares: readonly Share[]): boolean {
  const replacedASecret = shares.at(-1)?.setting.overrode?.secret === true;
  return replacedASecret || shares.some(({ setting }) => isMarkedSecret(setting.copy()));
}

function checkVectors(share: Share, lower: Share | undefined): void {
  for (const { holder } of lower === undefined ? [share] : [lower, share]) {
    const { value } = holder;
    if (value instanceof Missing) throw failure(value.toProblem());
    if (!isSequential(value)) throw notAVector(share, lower, value);
  }
}

function notAVector({ join, setting }: Share, lower: Share | undefined, value: Value): Failure {
  const mark = join === "merge" ? ":merge-by" : `^:${join}`;
  const fault = lower === undefined ? "is a mark for a vector, but this is" : "joins two vectors, but one of these is";
  return failure({
    code: "bad-merge",
    message: `${mark} ${fault} ${typeName(value)}`,
    span: setting.span,
    notes: lower === undefined ? [] : [{ message: "the value below is set here", span: lower.setting.span }],
    help: ["without the mark, a map merges and anything else replaces"],
  });
}
