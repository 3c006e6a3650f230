import type { Interpreter } from "../clojure/interpreter.js";
import { asFailure, countMade, enterChain, leaveChain, stepsSpent } from "../diagnostics/budget.js";
import type { Source } from "../diagnostics/source.js";
import { type ArrayList, ArrayVector } from "../edn/collections.js";
import { Collection, type Fn, Missing, Tagged, type Value } from "../edn/values.js";
import { mentionsSuper, valueBelow } from "./below.js";
import { seenFrom } from "./blame.js";
import { isCall, type LookupReader, withLookupsResolved } from "./call-form.js";
import { ContextMap, ContextVector, type MapReader } from "./containers.js";
import { cycleFailure } from "./cycle.js";
import { checkExtendsMark, checkLayersExtendNothing, partsWithDefaults } from "./defaults.js";
import { expandMap, type KeyResolver } from "./expand-map.js";
import { joinVectors, mayJoin } from "./join-vectors.js";
import type { Layer } from "./layer.js";
import { Location, type Trace } from "./location.js";
import { Lookups } from "./lookups.js";
import { holdsSecretMark } from "./marks.js";
import { isMap, isPatch, mergeLayers } from "./merge.js";
import { MissExplainer } from "./missing.js";
import type { ContextObserver } from "./observer.js";
import { patchValue } from "./patch.js";
import { sizeOfResult } from "./result-size.js";
import type { Scope } from "./scope.js";
import { settle } from "./settle.js";

export interface ResolverOptions {
  /** Called for each call, so that a run with none need not load the interpreter. */
  readonly interpreter: () => Interpreter;
  readonly allowMissing: boolean;
  /** Each location that is read is marked. `sources` also keeps what each one read, for `explain`. */
  readonly tracks: "use" | "sources";
  readonly observer?: ContextObserver | undefined;
  /** Names of keys. Two vectors whose items all have one of them merge item by item. */
  readonly mergeBy?: readonly string[];
}

/** The context of one environment: the merged layers, whose lookups and calls are resolved on demand. */
export class Resolver implements MapReader, KeyResolver, LookupReader {
  readonly root: ContextMap;
  readonly rootScope: Scope;
  readonly lookups: Lookups;
  readonly explainer: MissExplainer;
  /** Whatever is being resolved or rendered. A caller sets its own to learn what it read. */
  trace: Trace = { secret: false, sources: undefined };
  /** The tag whose call is in progress. Undefined during a call that the context holds. */
  caller: { readonly scope: Scope; readonly source: Source | undefined } | undefined;
  /** Where each lookup led. The reader gives lookups with the same text the same items. */
  private readonly targets = new Map<readonly Value[], Location>();
  /** After a lookup, the last location on its path. */
  private lastRead: Location | undefined;
  /** The locations in progress are the first `depth`. Popping would make V8 shrink and regrow the array each time. */
  private readonly resolving: Location[] = [];
  private depth = 0;
  /** The collections that calls have given, so that one that several pass on is counted once. */
  private readonly countedResults = new Set<Value>();

  constructor(
    readonly layers: readonly Layer[],
    readonly options: ResolverOptions,
  ) {
    const top = new Location(undefined, null, mergeLayers(layers));
    checkLayersExtendNothing(top.setting);
    this.root = new ContextMap(this, top);
    top.value = this.root;
    top.state = "resolved";
    this.rootScope = { value: this.root, secret: false, outer: undefined, turn: undefined };
    this.explainer = new MissExplainer(layers);
    this.lookups = new Lookups(this.explainer, this, options.observer);
  }

  read(location: Location): Value {
    location.markRead();
    this.trace.sources?.push(location);
    const value = this.peek(location);
    this.lastRead = location;
    if (typeof value === "string" && this.isWatched(value)) this.options.observer?.onText(value, location);
    return value;
  }

  private isWatched(text: string): boolean {
    return this.options.observer?.watchedText.test(text) === true;
  }

  peek(location: Location): Value {
    if (location.state !== "resolved") this.resolve(location);
    if (location.secret) this.trace.secret = true;
    if (location.failure !== undefined) throw location.failure;
    return location.value;
  }

  taint(): void {
    this.trace.secret = true;
  }

  /** Does `work` on behalf of `trace`, which alone learns what it reads. */
  tracing<T>(trace: Trace, work: () => T): T {
    const outer = this.trace;
    this.trace = trace;
    try {
      return work();
    } finally {
      this.trace = outer;
    }
  }

  lookup(form: ArrayVector, scope: Scope): Value | undefined {
    const isPlain = scope === this.rootScope && form.meta === null && this.options.tracks !== "sources";
    const known = isPlain ? this.targets.get(form.items) : undefined;
    if (known !== undefined) return this.read(known);

    const value = this.lookups.resolve(form, scope);
    if (value === undefined) return undefined;
    const { lastRead } = this;
    const isRepeatable = isPlain && !this.trace.secret && !(value instanceof Missing);
    if (isRepeatable && lastRead?.value === value) this.targets.set(form.items, lastRead);
    return this.allowed(value);
  }

  /** Most of what tags read is a scalar or a lookup already followed, and a location for each would double the heap. */
  shortcut(form: Value): Value | undefined {
    if (this.options.tracks === "sources" || this.depth > 0) return undefined;
    if (typeof form === "string" && this.isWatched(form)) return undefined;
    if (typeof form !== "object") return form;
    const target = form instanceof ArrayVector && form.meta === null ? this.targets.get(form.items) : undefined;
    return target === undefined ? undefined : this.read(target);
  }

  /** Plain nil for a missing value, if those are allowed. */
  allowed(value: Value): Value {
    return this.options.allowMissing && value instanceof Missing ? null : value;
  }

  call(form: ArrayList, scope: Scope, below?: Value): Value {
    const runnable = withLookupsResolved(form, scope, this);
    const item = scope === this.rootScope && this.depth > 0 ? undefined : scope.value;
    if (scope.secret) this.taint();
    const outer = this.caller;
    this.caller = item === undefined ? undefined : { scope, source: form.spans?.source };
    try {
      const { observer } = this.options;
      return this.options.interpreter().evaluate(runnable, { ctx: this.root, item, below, observer });
    } finally {
      this.caller = outer;
    }
  }

  apply(fn: Fn, args: readonly Value[]): Value {
    return this.options.interpreter().apply(fn, args);
  }

  /** Resolves all of `value`, and throws unless it is data that can be written. */
  settle(value: Value): void {
    settle(value, this, "unwritable");
  }

  assertFinite(map: ContextMap): void {
    settle(map, this, "nothing");
  }

  expand(map: ContextMap): void {
    expandMap(map, this);
  }

  resolveKey(location: Location): Value {
    const key = this.peek(location);
    this.tracing(location, () => this.settle(key));
    return key;
  }

  private resolve(location: Location): void {
    const { form, inherited } = location.setting;
    const isScalar = typeof form !== "object" || !(form instanceof Collection || form instanceof Tagged);
    if (isScalar && inherited === undefined) {
      location.value = form;
      location.state = "resolved";
      return;
    }
    if (location.state === "resolving") {
      throw cycleFailure(this.resolving.slice(this.resolving.indexOf(location), this.depth));
    }

    enterChain();
    const outer = this.trace;
    this.trace = location;
    if (this.options.tracks === "sources") location.sources = [];
    location.state = "resolving";
    this.resolving[this.depth++] = location;
    try {
      location.value = this.compute(location);
    } catch (caught) {
      location.failure = asFailure(caught).map((problem) => seenFrom(location, problem));
    } finally {
      this.depth--;
      location.state = "resolved";
      this.trace = outer;
      leaveChain();
    }
  }

  private compute(location: Location): Value {
    const { setting } = location;
    const { form, overrode, inherited } = setting;
    if (overrode !== undefined && isPatch(setting)) return patchValue(location, overrode, this);
    checkExtendsMark(setting);
    if (mayJoin(setting, this.options.mergeBy)) return joinVectors(location, this);
    if (inherited !== undefined && setting.lies !== "merged") return this.computeInherited(location, inherited);
    if (isMap(setting)) return new ContextMap(this, location, partsWithDefaults(location, this));
    if (form instanceof ArrayVector) return this.computeVector(location, form);
    if (isCall(form) && !setting.literal) return this.computeCall(location, form);
    if (holdsSecretMark(form)) this.taint();
    return form;
  }

  private computeCall(location: Location, form: ArrayList): Value {
    const spentBefore = stepsSpent();
    const result = this.call(form, this.rootScope, mentionsSuper(form) ? valueBelow(location, this) : undefined);
    // A call has made no more than its steps paid for. The rest of its result is shared with what was there.
    countMade(sizeOfResult(result, stepsSpent() - spentBefore, this.countedResults));
    return result;
  }

  /** Only peeks: the default counts as read when `location` is. */
  private computeInherited(location: Location, source: Location): Value {
    location.sources?.push(source);
    const value = this.peek(source);
    location.origin = source.origin;
    return value;
  }

  private computeVector(location: Location, form: ArrayVector): Value {
    const { setting } = location;
    const value = setting.literal ? undefined : this.lookup(form, this.rootScope);
    if (value === undefined) {
      const items = form.items.map((item, index) => new Location(location, BigInt(index), setting.item(item, index)));
      return new ContextVector(this, location, items);
    }
    if (this.lastRead !== undefined && !(value instanceof Missing)) location.origin = this.lastRead.origin;
    return value;
  }
}
