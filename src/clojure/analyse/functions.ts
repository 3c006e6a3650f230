// `fn*` and `letfn*`, and the closures that they make.
import { charge } from "../../diagnostics/budget.js";
import { EdnSeq, EdnVector, isSymbol, Sym, type Value } from "../../edn/values.js";
import { skip } from "../data/access.js";
import type { Seq } from "../data/seq.js";
import { arraySeq } from "../data/sequence.js";
import { type CountRange, wrongArity } from "../runtime/arity.js";
import { OBJECT_COST } from "../runtime/costs.js";
import { LazyArgumentsFn } from "../runtime/invoke.js";
import { enterCall, leaveCall } from "../runtime/trail.js";
import { analyseBody, RECUR } from "./control.js";
import { badForm, bindingPairs, expectName } from "./forms.js";
import { costOf, type Frame, type Layout, type Node, type Scope } from "./scope.js";

interface Arity {
  readonly required: number;
  readonly hasRest: boolean;
  /** The slot of its first parameter; the others follow. */
  readonly firstSlot: number;
  readonly body: Node;
  readonly cost: number;
}

interface Code {
  readonly name: string;
  /** The variadic one comes last. */
  readonly arities: readonly Arity[];
  readonly layout: Layout;
  /** Where its own name finds it. */
  readonly selfSlot: number | undefined;
}

export class Closure extends LazyArgumentsFn {
  /** A frame that holds the captured locals. Each call starts from a copy. */
  private readonly start: Frame;

  constructor(private readonly code: Code) {
    super();
    this.start = new Array<Value>(code.layout.size).fill(null);
    if (code.selfSlot !== undefined) this.start[code.selfSlot] = this;
  }

  capture(outer: Frame): this {
    charge(OBJECT_COST + this.start.length / 2);
    for (const { from, to } of this.code.layout.captures) this.start[to] = outer[from] ?? null;
    return this;
  }

  applyTo(all: Seq): Value {
    const { arities } = this.code;
    const enough = arities.at(-1)?.hasRest ? Math.max(...arities.map(({ required }) => required)) + 1 : undefined;
    const args: Value[] = [];
    for (const argument of all) if (args.push(argument) === enough) break;
    return this.call(args, all);
  }

  /** With `all`, `args` is only as much of its start as decides the arity. */
  call(args: readonly Value[], all?: Seq): Value {
    const arity = this.arityFor(args.length);
    if (arity === undefined) throw wrongArity(this.code.name, args.length, ...this.counts());
    const frame = this.frameFor(arity, args, all);
    enterCall();
    let result: Value;
    do {
      charge(arity.cost);
      result = arity.body(frame);
    } while (result === RECUR);
    leaveCall();
    return result;
  }

  accepts(count: number): boolean {
    return this.arityFor(count) !== undefined;
  }

  counts(): CountRange[] {
    return this.code.arities.map(({ required, hasRest }) => [required, hasRest ? Number.POSITIVE_INFINITY : required]);
  }

  private arityFor(count: number): Arity | undefined {
    const { arities } = this.code;
    for (let index = 0, arity = arities[0]; arity !== undefined; arity = arities[++index]) {
      if (count === arity.required || (arity.hasRest && count > arity.required)) return arity;
    }
    return undefined;
  }

  private frameFor({ required, hasRest, firstSlot }: Arity, args: readonly Value[], all: Seq | undefined): Frame {
    const frame = this.start.slice();
    if (frame.length > 16) charge(frame.length / 16);
    for (let index = 0; index < required; index++) frame[firstSlot + index] = args[index] ?? null;
    if (hasRest && args.length > required) frame[firstSlot + required] = skip(all ?? arraySeq(args), required);
    return frame;
  }
}

function analyseArity([parameters, ...forms]: readonly Value[], outer: Scope): Arity {
  if (!(parameters instanceof EdnVector)) throw badForm("a function needs a vector of parameters");
  const written = parameters.toArray();
  const names = written.filter((name) => !isSymbol(name, "&"));
  const hasRest = names.length < written.length;
  if (hasRest && (written.length - names.length > 1 || !isSymbol(written.at(-2), "&"))) {
    throw badForm("exactly one parameter must follow &", parameters);
  }
  const { layout } = outer;
  const [firstSlot, formsBefore] = [layout.size, layout.forms];
  const scope = names.reduce((inner, name) => inner.bind(expectName(name, "a function").fullName)[0], outer);
  const body = analyseBody(forms, scope.withRecur(names.map((_, index) => firstSlot + index)));
  const cost = costOf(layout.forms - formsBefore);
  return { required: names.length - Number(hasRest), hasRest, firstSlot, body, cost };
}

/** The parameters and body of each arity, whether there is one or there are several in lists. */
export function aritiesOf(forms: readonly Value[]): (readonly Value[])[] {
  if (forms[0] instanceof EdnVector || forms.length === 0) return [forms];
  return forms.map((form) => (form instanceof EdnSeq ? form.toArray() : []));
}

/** `title` is what messages call a function that has no name of its own. */
export function analyseFn(args: readonly Value[], outer: Scope, title = "an anonymous function"): Node {
  const ownName = args[0] instanceof Sym ? args[0].fullName : undefined;
  const inner = outer.inFunction();
  const [scope, selfSlot] = ownName === undefined ? [inner, undefined] : inner.bind(ownName);
  const arities = aritiesOf(args.slice(ownName === undefined ? 0 : 1)).map((forms) => analyseArity(forms, scope));
  if (new Set(arities.map(({ hasRest, required }) => (hasRest ? -1 : required))).size < arities.length) {
    throw badForm("two bodies of this function take the same number of arguments");
  }
  arities.sort((left, right) => Number(left.hasRest) - Number(right.hasRest));
  const code = { name: ownName ?? title, arities, layout: inner.layout, selfSlot };
  return (frame) => new Closure(code).capture(frame);
}

export function analyseLetFn(args: readonly Value[], outer: Scope): Node {
  const pairs = bindingPairs(args[0], "letfn");
  const firstSlot = outer.layout.size;
  const scope = pairs.reduce((inner, [name]) => inner.bind(expectName(name, "letfn").fullName)[0], outer);
  const makers = pairs.map(([, form]) => scope.operand(form));
  const body = analyseBody(args.slice(1), scope);
  return (frame) => {
    const made = makers.map((make) => make(frame));
    for (const [index, fn] of made.entries()) frame[firstSlot + index] = fn;
    // Only now do they all exist, for each to capture the others.
    for (const fn of made) if (fn instanceof Closure) fn.capture(frame);
    return body(frame);
  };
}
