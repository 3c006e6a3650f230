// What one environment's outputs did with its context.
import { ContextMap, isContainer, ownContainer } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import { Resolver } from "../../context/resolver.js";
import type { Setting } from "../../context/setting.js";
import { asFailure } from "../../diagnostics/budget.js";
import { failure, type Problem } from "../../diagnostics/problem.js";
import type { Report } from "../../diagnostics/report.js";
import { ArrayList, ArrayMap, ArrayVector } from "../../edn/collections.js";
import { isSymbol, type Value } from "../../edn/values.js";
import type { LayerRequest } from "../../layers/request.js";
import type { WatchedContext, WatchedJob } from "../watched.js";
import { dottedPath } from "./paths.js";

export interface MadeOutput {
  readonly job: WatchedJob;
  readonly text: string;
}

export class ContextRecord {
  readonly env: string | undefined;
  readonly resolver: Resolver;
  readonly requests: readonly LayerRequest[];
  /** Files inside files too. */
  readonly outputs: MadeOutput[] = [];
  /**
   * The locations that the outputs read, where their values are written. To save time it lacks most of what overrides
   * nothing and is ordinary: unmarked maps, vectors and calls, integers, booleans, and text that no check watches.
   */
  readonly used: Location[] = [];
  private everything: Location[] | undefined;
  private knownProbe: Resolver | undefined;

  constructor(
    private readonly report: Report,
    { env, resolver, request }: WatchedContext,
  ) {
    this.env = env;
    this.resolver = resolver;
    this.requests = request.layers;
  }

  /** Call it once the outputs are made. */
  close(): void {
    const waiting: Location[] = [];
    this.resolver.root.addKnownTo(waiting);
    for (let location = waiting.pop(); location !== undefined; location = waiting.pop()) {
      if (location.wasRead && !isOrdinary(location.setting)) this.used.push(location);
      if (typeof location.value === "object") ownContainer(location)?.addKnownTo(waiting);
    }
    this.used.reverse();
  }

  warn(problem: Problem): void {
    this.report.warn(problem, this.env);
  }

  /** A warning about the value at `location`, placed there unless it has a place. */
  warnAt(location: Location, problem: Problem): void {
    const { secret, setting } = location;
    this.warn({ span: setting.span, secret, ...problem, paths: [dottedPath(location), ...(problem.paths ?? [])] });
  }

  /** The same context, for questions: what it reads counts as no use, and a call in it fails instead of running. */
  get probe(): Resolver {
    const interpreter = (): never => {
      throw failure({ code: "call-failed", message: "no output needs this call" });
    };
    const { layers, options } = this.resolver;
    this.knownProbe ??= new Resolver(layers, { ...options, interpreter, tracks: "use", observer: undefined });
    return this.knownProbe;
  }

  /** Whether the value at `path` was read, or its key was listed. It resolves nothing. */
  hasRead(path: readonly Value[]): boolean {
    let location: Location | undefined = this.resolver.root.location;
    for (const key of path) {
      const holder: Value = location?.value ?? null;
      if (!isContainer(holder) || (holder instanceof ContextMap && !holder.isExpanded)) return false;
      location = holder.child(key);
    }
    return location !== undefined && isUsed(location);
  }

  /** Every location that the layers wrote, resolved so that each lookup has read its target. This runs every call. */
  resolveAll(): readonly Location[] {
    if (this.everything !== undefined) return this.everything;
    const locations: Location[] = [];
    const visit = (location: Location): void => {
      if (this.report.stopped) return;
      try {
        this.resolver.peek(location);
        for (const child of ownContainer(location)?.children() ?? []) {
          locations.push(child);
          visit(child);
        }
      } catch (caught) {
        for (const problem of asFailure(caught).problems) this.warn({ ...problem, paths: [dottedPath(location)] });
      }
    };
    visit(this.resolver.root.location);
    this.everything = locations;
    return locations;
  }

  /** Gives every match of `pattern` in the outputs. It looks once, when it is first asked. */
  written(pattern: RegExp, among: (job: WatchedJob) => boolean = () => true): () => ReadonlySet<string> {
    let matches: Set<string> | undefined;
    return () => {
      matches ??= new Set(this.outputs.flatMap(({ job, text }) => (among(job) && text.match(pattern)) || []));
      return matches;
    };
  }
}

function isOrdinary({ form, overrode, inherited }: Setting): boolean {
  if (inherited !== undefined || overrode !== undefined) return inherited !== undefined;
  if (form instanceof ArrayList) return !isSymbol(form.items[0], "quote") && form.meta === null;
  return (form instanceof ArrayMap || form instanceof ArrayVector) && form.meta === null;
}

export function isUsed({ wasRead, parent }: Location): boolean {
  return wasRead || (parent?.value instanceof ContextMap && parent.value.keysWereRead);
}

/** What `ask` gives, or undefined if it meets a broken value or a call that may not run. */
export function ifKnown<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (caught) {
    asFailure(caught);
    return undefined;
  }
}
