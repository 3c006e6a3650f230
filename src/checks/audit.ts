// The warnings of `check`: what the outputs of all environments, taken together, show about the contexts.

import { asSeenBy } from "../context/blame.js";
import { ContextMap, ownContainer } from "../context/containers.js";
import { writtenAt } from "../context/history.js";
import type { Location } from "../context/location.js";
import { PathMissing } from "../context/lookups.js";
import { MARKS } from "../context/marks.js";
import { keyName, pathText } from "../context/path.js";
import type { Resolver } from "../context/resolver.js";
import type { Setting } from "../context/setting.js";
import { settle } from "../context/settle.js";
import { asFailure } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Report } from "../diagnostics/report.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { userText } from "../diagnostics/user-text.js";
import { Collection, type Value } from "../edn/values.js";
import type { Section } from "../template/nodes.js";
import { unreadKeyProblem } from "./unread-key.js";

interface Environment {
  readonly env: string | undefined;
  readonly resolver: Resolver;
}

export class Audit {
  private readonly environments: Environment[] = [];
  private readonly foundSections = new Set<string>();
  private readonly missedSections = new Map<Section, PathMissing>();

  constructor(private readonly report: Report) {}

  noteContext(env: string | undefined, resolver: Resolver): void {
    this.environments.push({ env, resolver });
  }

  readonly noteSection = (section: Section, value: Value): void => {
    if (section.name.kind !== "path") return;
    if (!(value instanceof PathMissing) || value.miss.span !== section.span) {
      this.foundSections.add(pathText(section.name.steps));
    } else if (!this.missedSections.has(section)) this.missedSections.set(section, value);
  };

  /** Call it once every output is rendered. With `unused`, a key that is neither read nor `named` is a warning. */
  warn(unused: boolean, named: ReadonlySet<string>): void {
    const namedOrAbove = new Set([...named].flatMap(withAncestors));
    // An output that failed has read only a part of what it would.
    const outputsAreComplete = !this.report.hasErrors;
    const contexts = this.environments.map((each) => ({ ...each, locations: this.resolveAll(each) }));
    const used = new Set(contexts.flatMap(({ locations }) => locations.filter(isUsed).map(({ pathText }) => pathText)));
    for (const { env, resolver, locations } of contexts) {
      const unread = locations.filter((location) => !location.wasRead);
      for (const location of unread) {
        const isTopmost = location.parent?.parent === undefined || used.has(location.parent.pathText);
        const isWanted = used.has(location.pathText) || namedOrAbove.has(location.pathText);
        const problem = isTopmost && !isWanted ? unreadKeyProblem(location, resolver) : undefined;
        if (problem?.code === "mistyped-override" || (problem && unused && outputsAreComplete)) this.add(problem, env);
      }
      for (const location of unread) this.warnIfBroken(location, resolver, env);
    }
    this.warnOfSections();
  }

  private add(problem: Problem, env?: string): void {
    this.report.add({ ...problem, severity: "warning" }, env);
  }

  /** Every location that the layers wrote, resolved so that each lookup has read its target. */
  private resolveAll({ env, resolver }: Environment): Location[] {
    const locations: Location[] = [];
    const visit = (location: Location): void => {
      if (this.report.stopped) return;
      for (const problem of mistypedMarks(location.setting)) this.add(problem, env);
      try {
        resolver.peek(location);
        for (const child of ownContainer(location)?.children() ?? []) {
          locations.push(child);
          visit(child);
        }
      } catch (caught) {
        for (const problem of asFailure(caught).problems) this.add(problem, env);
      }
    };
    visit(resolver.root.location);
    return locations;
  }

  /** A missing value that something tests for is no fault; one that nothing reads can only be a mistake. */
  private warnIfBroken(location: Location, resolver: Resolver, env: string | undefined): void {
    const { value } = location;
    if (this.report.stopped || ownContainer(location) !== undefined) return;
    try {
      settle(value, resolver, "missing");
    } catch (caught) {
      const problems = asFailure(caught).problems;
      for (const problem of problems) {
        this.add(asSeenBy(location, { ...problem, span: problem.span ?? location.setting.span }), env);
      }
    }
  }

  private warnOfSections(): void {
    for (const [{ name }, missing] of this.missedSections) {
      if (name.kind !== "path" || this.foundSections.has(pathText(name.steps))) continue;
      const { steps } = missing.miss;
      if (this.environments.some(({ resolver }) => writtenAt(resolver.layers, steps).length > 0)) continue;
      const problem = missing.toProblem();
      this.add({
        ...problem,
        code: "unknown-section",
        message: `no environment has ${userText(pathText(steps))}, which this section names`,
      });
    }
  }
}

function isUsed({ wasRead, parent }: Location): boolean {
  return wasRead || (parent?.value instanceof ContextMap && parent.value.keysWereRead);
}

/** `[:a]` and `[:a :b]`, for `[:a :b]`. */
function withAncestors(path: string): string[] {
  const steps = path.slice(1, -1).split(" ");
  return steps.map((_, index) => `[${steps.slice(0, index + 1).join(" ")}]`);
}

/** Other metadata is ignored, so a slip in a mark would go unseen. */
function mistypedMarks({ form, span }: Setting): Problem[] {
  const written = form instanceof Collection ? (form.meta?.keys() ?? []).map(keyName) : [];
  const names = MARKS.map(keyName);
  return written.flatMap((name) => {
    const help = names.includes(name) ? [] : didYouMean(name, names, "^:");
    return help.length === 0 ? [] : [{ code: "mistyped-mark", message: `^:${name} has no effect`, span, help }];
  });
}
