// What the analyser knows at a point of the code. Locals are slots of a frame, one frame for each function call.

import { charge } from "../../diagnostics/budget.js";
import type { Value } from "../../edn/values.js";
import type { CallObserver } from "../observer.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Site } from "../runtime/trail.js";

export type Frame = Value[];

/** A form, analysed. */
export type Node = (frame: Frame) => Value;

/** The slots of one function, or of one top-level form. */
export class Layout {
  size = 0;
  /** How many forms it has, so that a long body costs more steps than a short one. */
  forms = 0;
  /** A closure copies the outer locals that it uses when it is made, so a loop may go on to reuse their slots. */
  readonly captures: { readonly local: Local; readonly from: number; readonly to: number }[] = [];

  constructor(private readonly outer: Layout | undefined) {}

  slotOf(local: Local): number {
    if (local.layout === this || this.outer === undefined) return local.slot;
    const known = this.captures.find((capture) => capture.local === local);
    if (known !== undefined) return known.to;
    this.captures.push({ local, from: this.outer.slotOf(local), to: this.size });
    return this.size++;
  }
}

interface Local {
  readonly name: string;
  readonly layout: Layout;
  readonly slot: number;
  readonly outer: Local | undefined;
  /** Whether it is bound to what is known to be a double. Worked out only if a division asks. */
  readonly isDouble: (() => boolean) | undefined;
}

/** One top-level form. */
interface Unit {
  readonly runtime: Runtime;
  readonly form: Value;
  readonly observer: CallObserver | undefined;
  /** The calls of users' macros that are being analysed. Code that such a macro adds has the call as its site. */
  readonly macroCalls: Site[];
  /** Analyses any form. The special forms reach it through here, as it is built on them. */
  readonly analyse: (form: Value, scope: Scope) => Node;
}

export class Scope {
  constructor(
    readonly unit: Unit,
    readonly layout: Layout,
    readonly locals: Local | undefined,
    /** The innermost form that has a place in a source. */
    readonly site: Site,
    /** The slots that `recur` sets, if it may stand here. */
    readonly recurSlots: readonly number[] | undefined,
  ) {}

  /** A form whose value is used, so not in tail position. */
  operand(form: Value): Node {
    return this.unit.analyse(form, this.withRecur(undefined));
  }

  tail(form: Value): Node {
    return this.unit.analyse(form, this);
  }

  find(name: string): Local | undefined {
    let local = this.locals;
    for (; local !== undefined && local.name !== name; local = local.outer) charge(1 / 16);
    return local;
  }

  localNames(): string[] {
    const names: string[] = [];
    for (let local = this.locals; local !== undefined; local = local.outer) names.push(local.name);
    return names;
  }

  bind(name: string, isDouble?: () => boolean): [Scope, number] {
    const local = { name, layout: this.layout, slot: this.layout.size++, outer: this.locals, isDouble };
    return [new Scope(this.unit, this.layout, local, this.site, this.recurSlots), local.slot];
  }

  at(site: Site): Scope {
    return new Scope(this.unit, this.layout, this.locals, site, this.recurSlots);
  }

  withRecur(slots: readonly number[] | undefined): Scope {
    return slots === this.recurSlots ? this : new Scope(this.unit, this.layout, this.locals, this.site, slots);
  }

  inFunction(): Scope {
    return new Scope(this.unit, new Layout(this.layout), this.locals, this.site, undefined);
  }
}

/** Whether it is one of the locals that a call from a context or a tag may start with. */
export function isGivenLocal(name: string): boolean {
  return name === "ctx" || name === "super" || name === ".";
}

const FORMS_PER_STEP = 8;

/** The steps that one run of a body of so many forms costs, beyond its calls. */
export function costOf(forms: number): number {
  return 1 + Math.floor(forms / FORMS_PER_STEP);
}
