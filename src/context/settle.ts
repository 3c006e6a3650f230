import { asFailure, checkDepth, checkTextLength, tooManyProblems } from "../diagnostics/budget.js";
import { Failure, type Problem } from "../diagnostics/problem.js";
import { printEdn } from "../edn/print.js";
import { Collection, Keyword, Missing, Opaque, Tagged, type Value } from "../edn/values.js";
import { type Container, ContextMap, isContainer } from "./containers.js";
import { cycleFailure } from "./cycle.js";
import type { Location, LocationReader } from "./location.js";
import { formsIn } from "./marks.js";

/** Which leaves are problems: missing values and functions, missing values alone, or none. */
export type Refused = "unwritable" | "missing" | "nothing";

/**
 * Resolves all that `value` holds, and throws every problem in it. Each part is visited once, so a value that doubles at each level is refused at once, by its size.
 */
export function settle(value: Value, reader: LocationReader, refused: Refused): void {
  if (typeof value !== "object" || value === null || value instanceof Keyword) return;
  const walk = new Walk(reader, refused);
  walk.sizeOf(value, 0);
  if (walk.problems.size > 0) throw new Failure([...walk.problems]);
}

class Walk {
  readonly problems = new Set<Problem>();
  private readonly sizes = new Map<Value, number>();
  /** The containers that the walk is inside, each with how long the trail was when it was entered. */
  private readonly open = new Map<Container, number>();
  private readonly trail: Location[] = [];

  constructor(
    private readonly reader: LocationReader,
    private readonly refused: Refused,
  ) {}

  /** The least number of characters that it takes to write `value`. */
  sizeOf(value: Value, depth: number): number {
    if (typeof value === "string") return value.length + 1;
    if (!(value instanceof Collection || value instanceof Tagged)) {
      const isRefused = value instanceof Missing ? this.refused !== "nothing" : this.refused === "unwritable";
      if (isRefused && (value instanceof Missing || value instanceof Opaque)) {
        this.attempt(() => printEdn(value).length);
      }
      return 1;
    }
    let size = this.sizes.get(value);
    if (size === undefined) {
      checkDepth(depth, "the data is", this.trail.at(-1)?.setting.span);
      size = isContainer(value) ? this.sizeOfContainer(value, depth) : this.sizeOfAll(formsIn(value), depth);
      checkTextLength(size);
      this.sizes.set(value, size);
    }
    return size;
  }

  private sizeOfAll(values: readonly Value[], depth: number): number {
    let size = 2;
    for (const value of values) size += this.sizeOf(value, depth + 1);
    return size;
  }

  private sizeOfContainer(container: Container, depth: number): number {
    const entered = this.open.get(container);
    if (entered !== undefined) throw cycleFailure([container.location, ...this.trail.slice(entered)]);
    const children = container.children();
    const problemsBefore = this.problems.size;
    this.open.set(container, this.trail.length);
    let size = 2;
    for (const child of children) {
      this.trail.push(child);
      size += this.attempt(() => this.sizeOf(this.reader.read(child), depth + 1));
      this.trail.pop();
    }
    this.open.delete(container);
    if (container instanceof ContextMap && this.problems.size === problemsBefore) container.knownFinite = true;
    return size;
  }

  private attempt(measure: () => number): number {
    try {
      return measure();
    } catch (caught) {
      const failure = asFailure(caught);
      if (failure.problems.some(({ code }) => code === "limit")) throw failure;
      const span = this.trail.at(-1)?.setting.span;
      for (const problem of failure.problems) this.problems.add(problem.span ? problem : { ...problem, span });
      const tooMany = tooManyProblems(this.problems.size);
      if (tooMany) throw new Failure([...this.problems, tooMany]);
      return 0;
    }
  }
}
