// Finds the value at a path, and tells a lookup from a vector of data.
import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { ArrayVector } from "../edn/collections.js";
import { Keyword, Missing, type Value } from "../edn/values.js";
import type { Trace } from "./location.js";
import { SKIP } from "./marks.js";
import type { Miss, MissExplainer } from "./missing.js";
import type { LookupObserver } from "./observer.js";
import { type Step, stepInto } from "./path.js";
import type { Scope } from "./scope.js";

/** A value that is missing because a path has no such key. */
export class PathMissing extends Missing {
  private problem: Problem | undefined;

  constructor(
    readonly miss: Miss,
    explainer: MissExplainer,
  ) {
    super(() => {
      this.problem ??= explainer.explain(miss);
      return this.problem;
    });
  }

  /** Whether an error or a warning has been made of it. */
  get wasExplained(): boolean {
    return this.problem !== undefined;
  }
}

/** Whether it is a lookup, provided that the lookups in it give keywords. */
export function looksLikeLookup(form: Value): form is ArrayVector {
  if (!(form instanceof ArrayVector) || form.items.length === 0) return false;
  if (form.meta !== null && form.hasMark(SKIP)) return false;
  for (const item of form.items) if (!(item instanceof Keyword || looksLikeLookup(item))) return false;
  return true;
}

export class Lookups {
  constructor(
    private readonly explainer: MissExplainer,
    private readonly tracing: { readonly trace: Trace },
    private readonly observer: LookupObserver | undefined,
  ) {}

  /** The value that `form` stands for, or undefined if it is no lookup. */
  resolve(form: Value, scope: Scope): Value | undefined {
    if (!looksLikeLookup(form)) return undefined;
    const { items } = form;
    if (!items.some(isVector)) return this.find(items, scope, form, false);

    const { trace } = this.tracing;
    const wasSecret = trace.secret;
    trace.secret = false;
    const steps = this.resolveSteps(items, scope);
    const secretSteps = steps !== undefined && trace.secret;
    trace.secret = wasSecret || secretSteps;
    if (steps === undefined) return undefined;
    const missing = steps.find((step) => step instanceof Missing);
    if (missing === undefined) return this.find(steps, scope, form, secretSteps);
    // With no keyword at all, it is a vector of lookups that found nothing.
    return steps.some((step) => step instanceof Keyword) ? missing : undefined;
  }

  private resolveSteps(items: readonly Value[], scope: Scope): Value[] | undefined {
    const steps: Value[] = [];
    for (const item of items) {
      const step = item instanceof Keyword ? item : this.resolve(item, scope);
      if (!(step instanceof Keyword || step instanceof Missing)) return undefined;
      steps.push(step);
    }
    return steps;
  }

  /** Seeks the first step from the innermost scope outward. `written` is the lookup, or the place of a tag. */
  find(steps: readonly Step[], scope: Scope, written: ArrayVector | Span | undefined, secretSteps: boolean): Value {
    const first = steps[0];
    if (first === undefined) return outermost(scope).value;
    let frame = scope;
    let value = stepInto(frame.value, first);
    while (value === undefined && frame.outer !== undefined) {
      frame = frame.outer;
      value = stepInto(frame.value, first);
    }
    if (value === undefined) return this.missing(steps, 0, scope, written, secretSteps);
    if (frame !== scope) this.observer?.onOuterName(first, scope, frame);
    if (frame.secret) this.tracing.trace.secret = true;

    for (let found = 1; found < steps.length && !(value instanceof Missing); found++) {
      const next: Value | undefined = stepInto(value, steps[found] ?? null);
      if (next === undefined) {
        const holder = { value, secret: this.tracing.trace.secret, outer: undefined, turn: undefined };
        return this.missing(steps, found, holder, written, secretSteps);
      }
      value = next;
    }
    return value;
  }

  private missing(
    steps: readonly Step[],
    found: number,
    sought: Scope,
    written: ArrayVector | Span | undefined,
    secretSteps: boolean,
  ): PathMissing {
    const frames: Scope[] = [];
    for (let frame: Scope | undefined = sought; frame !== undefined; frame = frame.outer) frames.push(frame);
    const mayBeData = written instanceof ArrayVector;
    const miss: Miss = {
      steps,
      found,
      holders: frames.map((frame) => frame.value),
      secretHolder: frames.some((frame) => frame.secret),
      secretSteps,
      mayBeData,
      span: mayBeData ? written.span : written,
    };
    const missing = new PathMissing(miss, this.explainer);
    this.observer?.onMiss(missing);
    return missing;
  }
}

function isVector(item: Value): boolean {
  return item instanceof ArrayVector;
}

function outermost(scope: Scope): Scope {
  return scope.outer === undefined ? scope : outermost(scope.outer);
}
