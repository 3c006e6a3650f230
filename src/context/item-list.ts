// The items of a vector that several layers make, as each layer adds to them, merges into them or deletes them.
import { type Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { equals } from "../edn/equality.js";
import { printEdn } from "../edn/print.js";
import { ValueMap } from "../edn/value-map.js";
import { Collection, EdnMap, Keyword, Missing, type Value } from "../edn/values.js";
import { inherit } from "./inherit.js";
import { Location, type Trace } from "./location.js";
import { DELETE_ITEM, isMarked, REPLACE } from "./marks.js";
import { isMap, mergeMaps, override } from "./merge.js";
import type { Resolver } from "./resolver.js";
import type { Setting } from "./setting.js";

/** What an item has under the key that it is merged by. */
interface Identity {
  /** As the item spells it: a keyword or a string. */
  readonly key: Value;
  readonly value: Value;
  readonly secret: boolean;
}

export class Item {
  isDeleted = false;
  private probe: Location | undefined;

  constructor(
    public setting: Setting,
    private readonly vector: Location,
    private readonly resolver: Resolver,
  ) {}

  /** Undefined if it is no map, or has no such key. Resolves no more of the item than that takes. */
  identity(name: string): Identity | undefined {
    const { form, secret, inherited } = this.setting;
    const written = form instanceof ArrayMap && inherited === undefined ? form.get(Keyword.of(name)) : undefined;
    if (typeof written === "string") return { key: Keyword.of(name), value: written, secret };

    // A secret name makes none of the other items secret.
    const trace: Trace = { secret: false, sources: undefined };
    return this.resolver.tracing(trace, () => {
      const map = this.value();
      if (!(map instanceof EdnMap)) return undefined;
      const key = map.has(Keyword.of(name)) ? Keyword.of(name) : name;
      const value = map.get(key) ?? null;
      if (value === null) return undefined;
      this.resolver.settle(value);
      if (value instanceof Missing) throw failure(value.toProblem());
      return { key, value, secret: trace.secret };
    });
  }

  /** The error for an item that has no `identity`. */
  lacks(name: string): Failure {
    const value = this.value();
    if (value instanceof Missing) return failure(value.toProblem());
    const key = userText(printEdn(Keyword.of(name)));
    const fault = value instanceof EdnMap ? `has no ${key}` : `is ${typeName(value)}, not a map`;
    return failure({
      code: "bad-merge",
      message: `these items are merged by ${key}, but this one ${fault}`,
      span: this.setting.span,
      help: [`give each item a ${key}, or ${this.replaceHelp}`],
    });
  }

  /** For the error of two items with one `name`: a key that tells them apart. */
  otherKeyHelp(twin: Item, name: string): string[] {
    const [own, other] = [this.setting.form, twin.setting.form];
    if (!(own instanceof ArrayMap && other instanceof ArrayMap)) return [];
    const differs = (key: Value): boolean => other.has(key) && !equals(own.get(key) ?? null, other.get(key) ?? null);
    const key = own.keyList.find((each) => !(own.get(each) instanceof Collection) && differs(each));
    if (!(key instanceof Keyword)) return [];
    if (this.vector.setting.mergeBy !== undefined) return [`if :${key.fullName} tells the items apart, merge by that`];
    const names = [key.fullName, ...(this.resolver.options.mergeBy ?? [name]).filter((each) => each !== key.fullName)];
    return [`the first key that all items have is used: to try another first, write --merge-by ${names.join(" ")}`];
  }

  get replaceHelp(): string {
    return `mark the later vector ${this.vector.setting.layer.literal ? "!replace, in YAML" : "^:replace"}`;
  }

  /** Lays an item of a later layer on this one. Both have an `identity`. */
  take(upper: Item): void {
    const merge = isMarked(upper.setting.form, REPLACE) ? override : mergeMaps;
    this.setting = merge(this.asMap(), upper.asMap());
    this.probe = undefined;
  }

  /** A lookup or a call that has been resolved takes part with its result. */
  asMap(): Setting {
    const { setting, probe } = this;
    return probe?.value instanceof EdnMap && !isMap(setting) ? inherit(probe) : setting;
  }

  private value(): Value {
    this.probe ??= new Location(this.vector, this.setting.key, this.setting);
    return this.resolver.peek(this.probe);
  }
}

export class ItemList {
  /** Those that were prepended, the last first. */
  private readonly front: Item[] = [];
  private readonly back: Item[] = [];
  private count = 0;
  /** The key that `index` is by. Items join the index only when a merge needs it. */
  private indexedBy: string | undefined;
  private index = new ValueMap<Item>();
  private unindexed: Item[] = [];

  append(items: readonly Item[]): void {
    for (const item of items) this.add(item, this.back);
  }

  prepend(items: readonly Item[]): void {
    for (const item of [...items].reverse()) this.add(item, this.front);
  }

  /** Whether it has items, and each has this key. */
  allHave(name: string): boolean {
    const unknown = name === this.indexedBy ? this.unindexed : this.items();
    return this.count > 0 && unknown.every((item) => item.identity(name) !== undefined);
  }

  merge(items: readonly Item[], name: string): void {
    this.indexBy(name);
    const seen = new ValueMap<Item>();
    for (const item of items) {
      const { key, value } = enter(item, name, seen);
      const known = this.index.get(value);
      const lower = known?.isDeleted ? undefined : known;
      if (isMarked(item.setting.form, DELETE_ITEM)) this.delete(lower);
      else if (lower !== undefined) lower.take(item);
      else {
        this.back.push(item);
        this.count++;
        this.index.set(value, item);
      }
      (lower ?? item).setting.itemKey = key;
    }
  }

  items(): Item[] {
    return [...[...this.front].reverse(), ...this.back].filter((item) => !item.isDeleted);
  }

  private add(item: Item, side: Item[]): void {
    side.push(item);
    this.count++;
    this.unindexed.push(item);
  }

  private delete(item: Item | undefined): void {
    if (item === undefined) return;
    item.isDeleted = true;
    this.count--;
  }

  private indexBy(name: string): void {
    if (name !== this.indexedBy) {
      this.indexedBy = name;
      this.index = new ValueMap();
      this.unindexed = this.items();
    }
    for (const item of this.unindexed) item.setting.itemKey = enter(item, name, this.index).key;
    this.unindexed = [];
  }
}

/** Puts an item into `index`, which must have no other of its name. */
function enter(item: Item, name: string, index: ValueMap<Item>): Identity {
  const identity = item.identity(name);
  if (identity === undefined) throw item.lacks(name);
  const twin = index.get(identity.value);
  if (twin !== undefined && !twin.isDeleted) {
    const entry = userText(`${printEdn(identity.key)} ${printEdn(identity.value)}`);
    throw failure({
      code: "bad-merge",
      message: `two items of this vector have ${entry}, so it cannot be merged by that key`,
      span: item.setting.span,
      notes: [{ message: "the other is here", span: twin.setting.span }],
      help: [...item.otherKeyHelp(twin, name), `make them one item, or ${item.replaceHelp}`],
      secret: identity.secret || twin.identity(name)?.secret === true,
    });
  }
  index.set(identity.value, item);
  return identity;
}
