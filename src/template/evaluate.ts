// The value that a tag's name has in a scope.
import { positionName } from "../context/call-form.js";
import { pathText, type Step, stepText } from "../context/path.js";
import type { Resolver } from "../context/resolver.js";
import { type PositionName, positionOf, type Scope } from "../context/scope.js";
import type { Span } from "../diagnostics/source.js";
import { ArrayList, ArrayVector } from "../edn/collections.js";
import { Collection, isSymbol, Keyword, Missing, type Value } from "../edn/values.js";
import { pathName } from "./names.js";
import type { Name, PathName } from "./nodes.js";

export function evaluateName(name: Name, scope: Scope, tag: Span, resolver: Resolver): Value {
  switch (name.kind) {
    case "path":
      if (name.hasInnerSteps) return findWithInnerSteps(name, scope, tag, resolver);
      return resolver.lookups.find(name.steps, scope, tag, resolver.trace.secret);
    case "item":
      if (scope.secret) resolver.taint();
      return scope.value;
    case "position": {
      const position = loopPosition(name.position, scope, tag, resolver);
      return position instanceof Keyword ? position.fullName : position;
    }
    case "call":
      return resolver.call(name.form, scope);
  }
}

function loopPosition(name: PositionName, { turn }: Scope, span: Span, resolver: Resolver): Value {
  if (turn === undefined) {
    const help = ["put it in a section over a vector, or over a map's entries: {{#[:services *]}}"];
    return new Missing(() => ({ code: "missing-value", message: `@${name} has no value outside a loop`, span, help }));
  }
  if (turn.secret && name === "key") resolver.taint();
  return positionOf(turn, name);
}

function findWithInnerSteps(name: PathName, scope: Scope, tag: Span, resolver: Resolver): Value {
  const steps = name.steps.map((step) => innerStep(step, scope, tag, resolver));
  const missing = steps.find((step) => step instanceof Missing);
  if (missing !== undefined) return missing;
  // A step that is a collection shows whether it holds a secret only once it is resolved in full.
  for (const step of steps) if (step instanceof Collection) resolver.settle(step);
  return resolver.lookups.find(steps, scope, tag, resolver.trace.secret);
}

function innerStep(step: Step, scope: Scope, tag: Span, resolver: Resolver): Step {
  if (step instanceof ArrayVector) return evaluateName(pathName(step.items), scope, tag, resolver);
  if (isSymbol(step, ".")) return evaluateName({ kind: "item" }, scope, tag, resolver);
  if (!(step instanceof ArrayList)) return step;
  const position = positionName(step);
  return position === undefined ? resolver.call(step, scope) : loopPosition(position, scope, tag, resolver);
}

/** A path as the closing summary shows it. */
export function writtenPath({ steps, isKeyword }: PathName): string {
  return isKeyword ? stepText(steps[0] ?? null) : pathText(steps);
}
