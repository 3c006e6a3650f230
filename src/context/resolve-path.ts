import { failure } from "../diagnostics/problem.js";
import { ArrayVector } from "../edn/collections.js";
import type { Step } from "./path.js";
import type { Resolver } from "./resolver.js";

/** A path from a flag or the library, with the lookups in it resolved. It is shown, so none may be a secret. */
export function resolvePath(steps: readonly Step[], resolver: Resolver): Step[] {
  return steps.map((step) => {
    if (!(step instanceof ArrayVector)) return step;
    const trace = { secret: false, sources: undefined };
    return resolver.tracing(trace, () => {
      const key = resolver.lookups.find(resolvePath(step.items, resolver), resolver.rootScope, undefined, false);
      resolver.settle(key);
      if (trace.secret) throw failure({ code: "usage", message: "a lookup in this path gives a secret" });
      return key;
    });
  });
}
