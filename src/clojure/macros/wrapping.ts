// The macros that run their body later, or with something changed around it.
import { ArrayMap } from "../../edn/collections.js";
import { Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, bindingPairs, core, list, special, thunk } from "../analyse/forms.js";
import { deferred } from "../data/lazy-seq.js";
import { Delay } from "../data/references.js";
import { asSeq } from "../data/sequence.js";
import { toInt } from "../numbers/casts.js";
import { ROUNDINGS } from "../numbers/decimals.js";
import { usingPrecision } from "../numbers/precision.js";
import { illegalArgument } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { captureOutput } from "../runtime/output.js";
import { internal, type Macros } from "./macro.js";

function varsAndValues(bindings: Value | undefined, owner: string): Value {
  const pairs = bindingPairs(bindings, owner);
  return new ArrayMap(
    pairs.map(([name]) => special("var", name)),
    pairs.map(([, value]) => value),
  );
}

function withPrecision([digits = null, ...rest]: readonly Value[]): Value {
  const [mode, ...body] = rest[0] === Keyword.of("rounding") ? rest.slice(1) : [new Sym("HALF_UP"), ...rest];
  const rounding = ROUNDINGS.find((name) => mode instanceof Sym && mode.fullName === name);
  if (rounding === undefined) throw badForm(`the :rounding of with-precision is one of ${ROUNDINGS.join(", ")}`);
  const run = (count: Value, work: Value): Value => {
    if (toInt(count) < 0) throw illegalArgument("a precision cannot be negative");
    return usingPrecision({ digits: toInt(count), rounding }, () => invoke(work, []));
  };
  return internal("with-precision", run, digits, thunk(body));
}

export const WRAPPING_MACROS: Macros = {
  "with-precision": withPrecision,
  "lazy-seq": (body) => internal("lazy-seq", (produce) => deferred(() => asSeq(invoke(produce, []))), thunk(body)),
  "lazy-cat": (collections) => core("concat", ...collections.map((collection) => core("lazy-seq", collection))),
  delay: (body) => internal("delay", (compute) => new Delay(compute), thunk(body)),
  "with-out-str": (body) => internal("with-out-str", (run) => captureOutput(() => invoke(run, [])), thunk(body)),
  binding: ([bindings, ...body]) => core("with-bindings*", varsAndValues(bindings, "binding"), thunk(body)),
  "with-bindings": ([bindings = null, ...body]) => core("with-bindings*", bindings, thunk(body)),
  "with-redefs": ([bindings, ...body]) => core("with-redefs-fn", varsAndValues(bindings, "with-redefs"), thunk(body)),
  "vswap!": ([box = null, change = null, ...args]) => core("vreset!", box, list([change, core("deref", box), ...args])),
  // There is one thread, so a lock is always free and parallel work is done in turn.
  locking: (forms) => special("do", ...forms),
  pvalues: (forms) => core("pcalls", ...forms.map((form) => thunk([form]))),
};
