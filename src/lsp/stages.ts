// The scopes in which a tag or a lookup is evaluated, and what it comes to in one of them.
import type { Location } from "../context/location.js";
import type { Scope } from "../context/scope.js";
import { allowCancelling, asFailure } from "../diagnostics/budget.js";
import { Failure } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { Fn, type Value } from "../edn/values.js";
import type { Context } from "../pipeline/job.js";
import { evaluateName } from "../template/evaluate.js";
import { type ParsedName, parseName } from "../template/names.js";
import type { Name } from "../template/nodes.js";
import { loopOver } from "../template/turns.js";
import type { Opener } from "./syntax/mentions.js";

/** Loops within loops multiply, and an answer must come soon. */
const MOST_STAGES = 100_000;

/** One environment, in one turn of each loop around a place. */
export interface Stage {
  readonly context: Context;
  readonly scope: Scope;
  /** Whether a section around the place is skipped. The scope is then the one outside that section. */
  readonly isSkipped: boolean;
}

export interface Reading {
  readonly value: Value | Failure;
  readonly secret: boolean;
  /** What the name led through, in order. */
  readonly locations: readonly Location[];
}

export function topStage(context: Context): Stage {
  return { context, scope: context.resolver.rootScope, isSkipped: false };
}

/** Undefined if `work` fails. */
export function tryTo<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (caught) {
    asFailure(caught);
    return undefined;
  }
}

export function nameOf(text: string): ParsedName | undefined {
  return tryTo(() => parseName(new Source("a tag", text, "template"), 0, text));
}

export function readName(name: Name, { context: { resolver }, scope }: Stage): Reading {
  allowCancelling(10);
  const locations: Location[] = [];
  const trace = { secret: false, sources: locations };
  let value: Value | Failure;
  try {
    const nowhere = new Source("a tag", "", "template").span(0);
    value = resolver.tracing(trace, () => evaluateName(name, scope, nowhere, resolver));
  } catch (caught) {
    value = asFailure(caught);
  }
  return { value, secret: trace.secret, locations };
}

/** After one call has reached a limit, each further one could take as long. */
export function hitLimit({ value }: Reading): boolean {
  return value instanceof Failure && value.problems.some(({ code }) => code === "limit");
}

/** The stages inside `openers`. */
export function enter(outside: readonly Stage[], openers: readonly Opener[]): readonly Stage[] {
  let stages = outside;
  for (const opener of openers) {
    const parsed = nameOf(opener.name);
    const inside: Stage[] = [];
    let isHopeless = false;
    for (const stage of stages) {
      const reading: Reading | undefined = parsed && !isHopeless ? readName(parsed.name, stage) : undefined;
      isHopeless ||= reading !== undefined && hitLimit(reading);
      const scopes = (parsed && reading && tryTo(() => scopesOf(opener, parsed, reading, stage))) ?? [];
      if (scopes.length === 0) inside.push({ ...stage, isSkipped: true });
      for (const scope of scopes) inside.push({ ...stage, scope });
      if (inside.length > MOST_STAGES) break;
    }
    stages = inside;
  }
  return stages;
}

function scopesOf(opener: Opener, { name, eachEntry }: ParsedName, { value, secret }: Reading, stage: Stage): Scope[] {
  if (value instanceof Failure) return [];
  const { scope: outer } = stage;
  const onlyTests = value === true && (name.kind === "position" || name.kind === "call");
  if (onlyTests || value instanceof Fn) return [outer];
  const { resolver } = stage.context;
  return resolver.tracing({ secret, sources: undefined }, () => {
    const loop = loopOver(value, eachEntry || opener.isEach === true, outer, resolver);
    if (loop === undefined) return [{ value, secret, outer, turn: outer.turn }];
    const turns = Array.from({ length: Math.min(loop.count, MOST_STAGES) }, (_, index) => index);
    return turns.flatMap((index) => tryTo(() => loop.scopeAt(index)) ?? []);
  });
}

/** Those that are rendered. If none is, the others tell the most that can be known. */
export function liveStages(stages: readonly Stage[]): readonly Stage[] {
  const rendered = stages.filter(({ isSkipped }) => !isSkipped);
  return rendered.length > 0 ? rendered : stages;
}
