import { isCall } from "../context/call-form.js";
import { ContextMap, hasSecretKeys, isContainer, ownContainer } from "../context/containers.js";
import { withDottedKeys } from "../context/dotted-keys.js";
import { writtenAt } from "../context/history.js";
import type { Location, Trace } from "../context/location.js";
import { holdsSecretMark } from "../context/marks.js";
import { pathText, type Step } from "../context/path.js";
import { resolvePath } from "../context/resolve-path.js";
import type { Resolver } from "../context/resolver.js";
import { secretFacts } from "../context/secret-facts.js";
import type { Setting } from "../context/setting.js";
import { settle } from "../context/settle.js";
import { asFailure, currentLimits } from "../diagnostics/budget.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { placeOf } from "../diagnostics/excerpt.js";
import { KnownSecrets } from "../diagnostics/known-secrets.js";
import { limitFailure } from "../diagnostics/limits.js";
import { failure, type Problem } from "../diagnostics/problem.js";
import { MASK } from "../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { printEdn } from "../edn/print.js";
import { Missing, Sym, type Value } from "../edn/values.js";
import { displayable } from "../pipeline/displayable.js";
import type { Explanation, Origin, Override } from "./explanation.js";

const MASKED = new Sym(MASK);
const BROKEN = "<broken>";
const STEPS_PER_LEAF = 100;

/** A value that holds no other locations. */
export interface Leaf extends Place {
  readonly path: string;
  readonly value: string;
  /** Unmasked, to compare environments by. Never shown. */
  readonly identity: string;
}

export class Explainer {
  private stepsTaken = 0;
  private readonly secrets = new KnownSecrets();

  constructor(
    private readonly resolver: Resolver,
    private readonly showSecrets: boolean,
    private readonly warn: (problem: Problem) => void = () => {},
  ) {
    if (!showSecrets) this.secrets.learn(() => secretFacts(resolver.layers));
  }

  explain(written: readonly Step[]): Explanation {
    const steps = this.stepsOf(written);
    const { value, trace, last } = this.find(steps);
    if (value instanceof Missing && last?.value !== value) throw failure(value.toProblem());
    const location = last ?? this.resolver.root.location;
    const onTheWay = (trace.sources ?? []).filter((source) => source !== location);
    const through = sourcesBehind([...onTheWay, ...(location.sources ?? [])], location);
    return {
      ...this.originOf(location),
      path: this.secrets.withoutKeys(pathText(steps)),
      value: this.textOf(value, trace.secret),
      through: through.map((source) => this.originOf(source)),
    };
  }

  /** The leaves at or below a path; none if it has no value. */
  leaves(written: readonly Step[]): Leaf[] {
    const steps = this.stepsOf(written);
    const { value, trace, last = this.resolver.root.location } = this.find(steps);
    if (value instanceof Missing && last.value !== value) return [];
    if (last.value !== value) return [this.leaf(pathText(steps), value, trace.secret, last)];
    return this.leavesAt(last, steps, new Set());
  }

  private stepsOf(written: readonly Step[]): readonly Step[] {
    return withDottedKeys(resolvePath(written, this.resolver), this.resolver.root);
  }

  private find(steps: readonly Step[]): { value: Value; trace: Trace; last: Location | undefined } {
    const { resolver } = this;
    const trace: Trace = { secret: false, sources: [] };
    resolver.trace = trace;
    const value = resolver.lookups.find(steps, resolver.rootScope, undefined, false);
    resolver.trace = { secret: false, sources: undefined };
    return { value, trace, last: trace.sources?.at(-1) };
  }

  private leavesAt(location: Location, steps: readonly Step[], inside: Set<Value>): Leaf[] {
    try {
      const value = this.resolver.peek(location);
      if (!this.canOpen(value, location.secret) || !isContainer(value) || value.size === 0 || inside.has(value)) {
        return [this.leaf(pathText(steps), value, location.secret, location)];
      }
      if (ownContainer(location) === undefined) this.chargeForLookup(value.size, location);
      inside.add(value);
      const leaves = value.children().flatMap((child) => this.leavesAt(child, [...steps, child.key], inside));
      inside.delete(value);
      return leaves;
    } catch (caught) {
      const { problems } = asFailure(caught);
      if (problems.some(({ code }) => code === "limit")) throw caught;
      for (const problem of problems) this.warn(problem);
      const path = this.secrets.withoutKeys(pathText(steps));
      return [{ path, value: BROKEN, identity: BROKEN, ...placeOfSetting(location.setting) }];
    }
  }

  /** Through lookups, a small file can hold a vast tree. */
  private chargeForLookup(childCount: number, location: Location): void {
    const { steps } = currentLimits();
    this.stepsTaken += childCount * STEPS_PER_LEAF;
    if (this.stepsTaken > steps)
      throw limitFailure("steps", steps, "there are too many values to list", location.setting.span);
  }

  private leaf(path: string, value: Value, secret: boolean, location: Location): Leaf {
    const text = this.textOf(value, secret);
    const identity = printEdn(displayable(value));
    return { path: this.secrets.withoutKeys(path), value: text, identity, ...placeOfSetting(location.setting) };
  }

  private originOf(location: Location): Origin {
    const { setting, value } = location;
    const hidesForm = setting.secret || location.parent?.secret === true;
    return {
      path: this.secrets.withoutKeys(location.pathText),
      value: this.textOrBroken(value, location),
      kind: kindOf(location),
      ...this.asWritten(setting, hidesForm),
      overrode: this.overridden(location).map((each) => this.asWritten(each, hidesForm)),
    };
  }

  /** What it overrode, and then what earlier layers wrote at its path inside a map that was replaced. */
  private overridden({ setting, path, parent }: Location): Setting[] {
    const { layers } = this.resolver;
    const history = parent === undefined ? [] : setting.history();
    const known = new Set(history.map(({ layer }) => layer));
    const earlier = layers.slice(0, layers.indexOf(setting.layer)).filter((layer) => !known.has(layer));
    return [...history, ...writtenAt(earlier, path)];
  }

  private asWritten(setting: Setting, hidesForm: boolean): Override {
    const isSecret = hidesForm || setting.secret || holdsSecretMark(setting.form) || this.secrets.touches(setting.span);
    const text = isSecret && !this.showSecrets ? MASK : undefined;
    // Whether a map's entries are secret depends on other layers, and each has an explanation of its own.
    const form = setting.form instanceof ArrayMap ? "{…}" : (text ?? printEdn(displayable(setting.form)));
    return { form, ...placeOfSetting(setting) };
  }

  /** A map that a call only looked into may hold that very call, or a broken value. */
  private textOrBroken(value: Value, location: Location): string {
    try {
      return this.textOf(value, location.secret, true);
    } catch (caught) {
      asFailure(caught);
      return BROKEN;
    }
  }

  /** As EDN, with its secrets masked. `secret` says whether a secret was read on the way to it. */
  textOf(value: Value, secret: boolean, quietly = false): string {
    settle(value, this.resolver, "nothing");
    const onMissing = quietly ? undefined : (missing: Missing): void => this.warn(missing.toProblem());
    const real = displayable(value, onMissing);
    return this.secrets.withoutKeys(printEdn(this.showSecrets ? real : this.masked(value, secret)));
  }

  /** Whether its children know best which of them are secret. */
  private canOpen(value: Value, secret: boolean): boolean {
    if (!isContainer(value)) return false;
    return this.showSecrets || (!hasSecretKeys(value) && (!secret || value.location.secret));
  }

  private masked(value: Value, secret: boolean): Value {
    if (isContainer(value) && this.canOpen(value, secret)) {
      const children = value.children();
      const items = children.map((child) => this.masked(this.resolver.peek(child), child.secret));
      const keys = children.map(({ key }) => key);
      return value instanceof ContextMap ? new ArrayMap(keys, items) : new ArrayVector(items);
    }
    const trace = { secret, sources: undefined };
    this.resolver.trace = trace;
    const shown = displayable(value);
    return trace.secret ? MASKED : shown;
  }
}

function kindOf(location: Location): Origin["kind"] {
  const { form, literal, inherited } = location.setting;
  if (inherited !== undefined) return kindOf(inherited);
  if (literal) return "value";
  if (isCall(form)) return "call";
  return form instanceof ArrayVector && ownContainer(location) === undefined ? "lookup" : "value";
}

function placeOfSetting({ span, layer }: Setting): Place {
  return span === undefined ? { file: layer.name, line: null, column: null } : placeOf(span);
}

/** `direct` and all that they read in turn, without the maps that a path merely passed through. */
function sourcesBehind(direct: readonly Location[], explained: Location): Location[] {
  const found = new Set<Location>();
  const visit = (sources: readonly Location[]): void => {
    sources.forEach((source, index) => {
      const leadsOn = (sources[index + 1] ?? explained).parent === source || explained.parent === source;
      if (found.has(source) || source === explained || (leadsOn && ownContainer(source) !== undefined)) return;
      found.add(source);
      visit(source.sources ?? []);
    });
  };
  visit(direct);
  return [...found];
}
