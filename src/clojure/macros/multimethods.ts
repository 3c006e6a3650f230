import { EMPTY_MAP } from "../../edn/collections.js";
import { EdnMap, Keyword, type Value } from "../../edn/values.js";
import { badForm, expectCount } from "../analyse/forms.js";
import { mapOf, pairsOf } from "../data/build.js";
import { mapAssoc } from "../data/change.js";
import { globalHierarchy } from "../data/hierarchy.js";
import { MultiFn } from "../data/multi-fn.js";
import { Reference } from "../data/reduce.js";
import { wrongType } from "../runtime/exceptions.js";
import { Var } from "../runtime/var.js";
import { expandFn } from "./binding.js";
import { expandDefonce, readDefinition } from "./defining.js";
import { internal, type Macros } from "./macro.js";

function makeMultiFn(name: Value, dispatch: Value, options: Value): Value {
  const given = options instanceof EdnMap ? options : EMPTY_MAP;
  const holder = given.get(Keyword.of("hierarchy"));
  const hierarchy = holder instanceof Var || holder instanceof Reference ? () => holder.deref() : globalHierarchy;
  const defaultValue = given.get(Keyword.of("default"));
  return new MultiFn(
    String(name),
    dispatch,
    defaultValue === undefined ? Keyword.of("default") : defaultValue,
    hierarchy,
  );
}

function addMethod(multi: Value, dispatchValue: Value, method: Value): Value {
  if (!(multi instanceof MultiFn)) throw wrongType(multi, "a multimethod");
  multi.methods = mapAssoc(multi.methods, dispatchValue, method);
  return multi;
}

export const MULTIMETHOD_MACROS: Macros = {
  defmulti: (args) => {
    const { name, rest } = readDefinition("defmulti", args);
    const [dispatch, ...options] = rest;
    if (dispatch === undefined) throw badForm("defmulti needs a dispatch function");
    return expandDefonce(name, internal("defmulti", makeMultiFn, name.fullName, dispatch, mapOf(pairsOf(options))));
  },
  defmethod: (args) => {
    expectCount("defmethod", args, 3, Number.POSITIVE_INFINITY);
    return internal("defmethod", addMethod, args[0] ?? null, args[1] ?? null, expandFn(args.slice(2)));
  },
};
