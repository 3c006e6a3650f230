// `super`: the value that a call overrides.
import { asFailure } from "../diagnostics/budget.js";
import { ArrayList } from "../edn/collections.js";
import { Collection, isSymbol, Missing, Tagged, type Value } from "../edn/values.js";
import { isCall } from "./call-form.js";
import { Location } from "./location.js";
import { formsIn } from "./marks.js";
import type { Resolver } from "./resolver.js";

export function mentionsSuper(form: Value): boolean {
  if (!(form instanceof Collection || form instanceof Tagged)) return isSymbol(form, "super");
  if (form instanceof ArrayList && isSymbol(form.items[0], "quote")) return false;
  return formsIn(form).some(mentionsSuper);
}

export function valueBelow(location: Location, resolver: Resolver): Value {
  const below = locationBelow(location);
  if (below === undefined) return resolver.allowed(nothingBelow(location));
  // From the bottom up, so that the stack does not grow with the number of layers.
  for (const lower of waitingOnSuper(below).reverse()) {
    try {
      resolver.tracing({ secret: false, sources: undefined }, () => resolver.peek(lower));
    } catch (caught) {
      // The location keeps its failure, and gives it to the call above.
      asFailure(caught);
    }
  }
  return resolver.read(below);
}

function locationBelow(location: Location): Location | undefined {
  const { overrode } = location.setting;
  if (overrode === undefined || overrode.removesKey) return undefined;
  location.below ??= new Location(location.parent, location.key, overrode);
  return location.below;
}

/** `top` and those under it, for as long as each is an unresolved call that needs the next. */
function waitingOnSuper(top: Location): Location[] {
  const waiting: Location[] = [];
  for (let at: Location | undefined = top; at?.state === "unresolved"; at = locationBelow(at)) {
    const { form, literal, inherited } = at.setting;
    if (!isCall(form) || literal || inherited !== undefined || !mentionsSuper(form)) break;
    waiting.push(at);
  }
  return waiting;
}

function nothingBelow(location: Location): Missing {
  return new Missing(() => ({
    code: "missing-value",
    message: `super has no value: ${location.pathText} overrides nothing`,
    span: location.setting.span,
    help: ["set it in an earlier layer, or give a fallback, as in (or super 1)"],
    secret: false,
  }));
}
