// A lookup that finds nothing where that is no error, and that looks like a slip or like data.

import { ContextMap } from "../../context/containers.js";
import { Location } from "../../context/location.js";
import { PathMissing } from "../../context/lookups.js";
import type { Miss } from "../../context/missing.js";
import { keyName, pathText } from "../../context/path.js";
import { tooManyProblems } from "../../diagnostics/budget.js";
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { printEdn } from "../../edn/print.js";
import { EdnMap, Keyword, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import type { ContextRecord } from "../evidence/context-record.js";
import type { Evidence } from "../evidence/evidence.js";
import { dotted, dottedPath } from "../evidence/paths.js";
import { differByPlural, isSlip } from "../evidence/slips.js";

const inCore = (names: string): string[] => names.split(" ").map((name) => `clojure.core/${name}`);

const TAKE_A_PATH = "get-in assoc-in update-in";
const TAKE_KEYS = "select-keys";
const LOOP =
  "map mapv mapcat map-indexed filter filterv remove keep some every? reduce run! zipmap set vec into concat sort interpose";

/** What a vector was used as. `test` is any use that a missing value is fit for. */
type Use = "test" | "loop" | "keys" | "path";

interface Site {
  readonly context: ContextRecord;
  readonly missing: PathMissing;
  /** The value of the context that it stands in. */
  readonly owner: Location | undefined;
  use: Use;
}

export const doubtfulLookup: CheckMaker = (evidence) => {
  const uses = new Map<string, Use>([
    ...inCore(TAKE_A_PATH).map((name) => [name, "path"] as const),
    ...inCore(TAKE_KEYS).map((name) => [name, "keys"] as const),
    ...[...inCore(LOOP), "clojure.string/join"].map((name) => [name, "loop"] as const),
  ]);
  /** The first miss of each lookup in each context. */
  const sites = new Map<string, Site>();
  const keyOf = (miss: Miss): string => `${evidence.contexts.length} ${placeOf(miss)}`;
  const noteUse = (value: Value | undefined, use: Use): void => {
    const site = value instanceof PathMissing && value.miss.mayBeData ? sites.get(keyOf(value.miss)) : undefined;
    if (site !== undefined) site.use = use;
  };

  return {
    watched: new Set(uses.keys()),

    onMiss(missing) {
      if (tooManyProblems(sites.size)) return;
      const key = keyOf(missing.miss);
      if (missing.miss.span === undefined || sites.has(key)) return;
      const context = evidence.current;
      const { trace } = context.resolver;
      const owner = trace instanceof Location ? trace : undefined;
      sites.set(key, { context, missing, owner, use: isBoundByFor(missing.miss) ? "loop" : "test" });
    },

    onSection({ isCondition, inverted }, value) {
      if (!isCondition && !inverted) noteUse(value, "loop");
    },

    onCall(name, args) {
      const use = uses.get(name) ?? "test";
      for (const arg of use === "loop" ? args : [args[1]]) noteUse(arg, use);
    },

    finish() {
      const explained = [...sites.values()].filter(({ missing }) => missing.wasExplained);
      const reported = new Set(explained.map(({ missing }) => placeOf(missing.miss)));
      for (const site of sites.values()) {
        const { context, missing, owner } = site;
        if (reported.has(placeOf(missing.miss)) || missing.miss.secretSteps) continue;
        const problem = asData(site, evidence) ?? asSlip(missing.miss, context, evidence);
        if (problem === undefined || isKnownElsewhere(missing.miss, evidence)) continue;
        const paths = [dotted(missing.miss.steps), ...(owner === undefined ? [] : [dottedPath(owner)])];
        context.warn({ ...problem, span: missing.miss.span, paths, secret: owner?.setting.secret });
      }
    },
  };
};

function placeOf({ span }: Miss): string {
  return `${span?.source.name}:${span?.start}`;
}

/** `for` and `doseq` call no function that could be watched, so their place in the text has to tell. */
function isBoundByFor({ span, mayBeData }: Miss): boolean {
  const before = span?.source.text.slice(Math.max(0, span.start - 200), span.start) ?? "";
  return mayBeData && /\((?:for|doseq)\s+\[(?:[\w-]+\s+\[[^[\]]*\]\s+)*[\w-]+\s+$/.test(before);
}

function asData({ missing: { miss }, use }: Site, { layers }: Evidence): Problem | undefined {
  const { steps, found, holders } = miss;
  if (use === "test") return undefined;
  if (use === "loop" && (steps.length < 2 || found > 0 || steps.some((step) => layers.havePath([step]))))
    return undefined;
  // An optional list of keys, such as [:export :keys].
  if (
    use === "keys" &&
    found > 0 &&
    holders[0] instanceof EdnMap &&
    !steps.slice(1).some((step) => layers.havePath([step]))
  ) {
    return undefined;
  }
  const vector = userText(pathText(steps));
  const meant = { loop: "a list", keys: "a list of keys", path: "a path" }[use];
  return {
    code: "doubtful-lookup",
    message: `${vector} is a lookup that finds nothing, but it is used as ${meant}`,
    help: [`if this vector is data, write ^:skip ${vector}`],
  };
}

function asSlip(miss: Miss, { resolver }: ContextRecord, { mistypedKeys }: Evidence): Problem | undefined {
  const { steps, found, holders, secretHolder } = miss;
  const step = steps[found] ?? null;
  const name = keyName(step);
  // The keys of a result that was computed from a secret may be the secret.
  const visible = holders.filter((each) => (each instanceof ContextMap ? !each.location.hasSecretKeys : !secretHolder));
  for (const holder of visible) {
    const near = resolver.explainer.nearestKey(step, [holder]);
    if (near === undefined || !isMistakenFor(name, near)) continue;
    const location = holder instanceof ContextMap ? holder.child(near) : undefined;
    if (location !== undefined && mistypedKeys.has(location)) return undefined;
    return {
      code: "doubtful-lookup",
      message: `there is no value at ${userText(pathText(steps))}, but a key nearly matches`,
      notes:
        location === undefined ? [] : [{ message: `${printEdn(near)} is set here`, span: location.setting.keySpan }],
      help: [`did you mean ${printEdn(near)}?`, "if the value is optional, set it to nil in the lowest layer"],
    };
  }
  return undefined;
}

function isMistakenFor(name: string, key: Value): boolean {
  if (!(key instanceof Keyword) && typeof key !== "string") return false;
  const other = keyName(key);
  return name === other || (isSlip(name, other) && !differByPlural(name, other));
}

/** Whether another environment has the key, or inside a section, another item. */
function isKnownElsewhere({ steps, found, holders }: Miss, { layers }: Evidence): boolean {
  const [holder] = holders;
  const step = steps[found] ?? null;
  if (holders.length > 1 || !(holder instanceof ContextMap)) return layers.haveKeyNamed(keyName(step));
  return layers.havePath(steps) || layers.havePath([...holder.location.path, ...steps.slice(found)]);
}
