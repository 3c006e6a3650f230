// The part of a form that gives methods: a protocol or a class, its methods as lists, then the next.
import { EdnSeq, Sym, type Value } from "../../edn/values.js";
import { badForm, expectName } from "../analyse/forms.js";
import { aritiesOf } from "../analyse/functions.js";

/** The parameters and then the body. */
export type MethodArity = readonly Value[];

/** A method that is written more than once has an arity from each. */
export type Methods = Map<string, MethodArity[]>;

export interface Spec {
  readonly heading: Value;
  readonly methods: Methods;
}

export function readSpecs(owner: string, forms: readonly Value[]): Spec[] {
  const specs: Spec[] = [];
  for (const form of forms) {
    if (!(form instanceof EdnSeq)) {
      specs.push({ heading: form, methods: new Map() });
      continue;
    }
    const methods = specs.at(-1)?.methods;
    if (methods === undefined) throw badForm(`${owner} needs a protocol or a class before its methods`, form);
    const [name, ...rest] = form.toArray();
    // Syntax-quote gives the name a namespace, which means nothing here.
    const plainName = name instanceof Sym ? name.name : expectName(name, owner).name;
    methods.set(plainName, [...(methods.get(plainName) ?? []), ...aritiesOf(rest)]);
  }
  return specs;
}
