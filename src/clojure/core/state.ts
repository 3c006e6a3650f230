// Atoms, volatiles and delays.
import { ArrayVector } from "../../edn/collections.js";
import { EdnMap, Keyword, type Value } from "../../edn/values.js";
import { mapOf, pairsOf } from "../data/build.js";
import { mapAssoc, mapDissoc } from "../data/change.js";
import { LazySeq } from "../data/lazy-seq.js";
import { Reference } from "../data/reduce.js";
import { Atom, Delay, Volatile, validate } from "../data/references.js";
import { type Family, variadic } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { Var } from "../runtime/var.js";

function asAtom(value: Value): Atom {
  if (value instanceof Atom) return value;
  throw wrongType(value, "an atom");
}

function setValidator(atom: Value, validator: Value): null {
  validate(validator, asAtom(atom).deref());
  asAtom(atom).validator = validator;
  return null;
}

function makeAtom([value = null, ...rest]: readonly Value[]): Atom {
  const atom = new Atom(value);
  const options = mapOf(pairsOf(rest));
  const meta = options.get(Keyword.of("meta"));
  if (meta instanceof EdnMap) atom.meta = meta;
  setValidator(atom, options.get(Keyword.of("validator")) ?? null);
  return atom;
}

function swap([atom = null, change = null, ...args]: readonly Value[]): Value {
  return asAtom(atom).reset(invoke(change, [asAtom(atom).deref(), ...args]));
}

export const STATE: Family = {
  atom: variadic(1, makeAtom),
  deref: (reference) => {
    if (reference instanceof Reference || reference instanceof Var) return reference.deref();
    throw wrongType(reference, "an atom, a volatile, a delay or a var");
  },
  "reset!": (atom, value) => asAtom(atom).reset(value),
  "swap!": variadic(2, swap),
  "reset-vals!": (atom, value) => new ArrayVector([asAtom(atom).deref(), asAtom(atom).reset(value)]),
  "swap-vals!": variadic(2, (args) => new ArrayVector([asAtom(args[0] ?? null).deref(), swap(args)])),
  "compare-and-set!": (atom, expected, value) => {
    if (asAtom(atom).deref() !== expected) return false;
    asAtom(atom).reset(value);
    return true;
  },
  "set-validator!": setValidator,
  "get-validator": (atom) => asAtom(atom).validator,
  "add-watch": (atom, key, watch) => {
    asAtom(atom).watches = mapAssoc(asAtom(atom).watches, key, watch);
    return atom;
  },
  "remove-watch": (atom, key) => {
    asAtom(atom).watches = mapDissoc(asAtom(atom).watches, key);
    return atom;
  },
  "volatile!": (value) => new Volatile(value),
  "volatile?": (value) => value instanceof Volatile,
  "vreset!": (box, value) => {
    if (!(box instanceof Volatile)) throw wrongType(box, "a volatile");
    return box.reset(value);
  },
  "delay?": (value) => value instanceof Delay,
  force: (value) => (value instanceof Delay ? value.deref() : value),
  "realized?": (pending) => {
    if (pending instanceof Delay || pending instanceof LazySeq) return pending.realised;
    throw wrongType(pending, "a delay or a lazy sequence");
  },
};
