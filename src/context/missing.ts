// Says why a path has no value, and what to do about it.
import type { Note, Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { andMore, nearest } from "../diagnostics/suggest.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { printEdn } from "../edn/print.js";
import { EdnMap, isSequential, Keyword, type Value } from "../edn/values.js";
import { ContextMap, hasSecretKeys } from "./containers.js";
import { writtenAt } from "./history.js";
import type { Layer } from "./layer.js";
import { isMarked, REPLACE } from "./marks.js";
import { keyName, type Step, stepText } from "./path.js";

const KEYS_LISTED = 10;
/** Keys compared in one run. Without a bound, thousands of errors against thousands of keys would take minutes. */
const MOST_COMPARISONS = 200_000;

export interface Miss {
  readonly steps: readonly Step[];
  /** How many steps were found. */
  readonly found: number;
  /** What the next step was sought in, innermost first. */
  readonly holders: readonly Value[];
  /** Whether the holders' keys may be computed from a secret. */
  readonly secretHolder: boolean;
  readonly secretSteps: boolean;
  /** Whether it was written as a vector of keywords, which may have been meant as data. */
  readonly mayBeData: boolean;
  readonly span: Span | undefined;
}

export class MissExplainer {
  private comparisonsLeft = MOST_COMPARISONS;

  constructor(private readonly layers: readonly Layer[]) {}

  explain(miss: Miss): Problem {
    const { steps, span, secretSteps } = miss;
    const message = `no value at ${shownPath(steps)}`;
    const problem: Problem = { code: "missing-value", message, span, secret: secretSteps };
    if (secretSteps) return problem;
    const removal = this.removal(miss);
    return removal === undefined ? { ...problem, help: this.help(miss) } : { ...problem, ...removal };
  }

  /** The key of `holders` that `step` is most likely a slip for. */
  nearestKey(step: Step, holders: readonly Value[]): Value | undefined {
    const wanted = keyName(step);
    for (const keys of holders.map(keysOf)) {
      if (keys.length > this.comparisonsLeft) continue;
      this.comparisonsLeft -= keys.length;
      const names = keys.map(keyName);
      const match = names.includes(wanted) ? wanted : nearest(wanted, names);
      if (match !== undefined) return keys[names.indexOf(match)];
    }
    return undefined;
  }

  private help({ steps, found, holders, secretHolder, mayBeData }: Miss): string[] {
    const [holder = null] = holders;
    const step = steps[found] ?? null;
    const where = found === 0 ? undefined : shownPath(steps.slice(0, found));
    if (found === 0 && keyName(step) === "env") return ["name an environment with --env"];
    if (where !== undefined && !(holder instanceof EdnMap)) {
      const size = isSequential(holder) ? ` of ${holder.toArray().length}, counted from 0` : ", which has no keys";
      return [`${where} is ${typeName(holder)}${size}`];
    }
    const visible = holders.filter((each) => showsKeys(each, secretHolder));
    const match = this.nearestKey(step, visible);
    const help = match === undefined ? [] : [`did you mean ${printEdn(match)}?`];
    const listed = visible.find((each) => each instanceof EdnMap);
    if (listed !== undefined) help.push(keyList(where, keysOf(listed)));
    if (mayBeData && found === 0) help.push(`if this vector is data, not a lookup, write ^:skip ${shownPath(steps)}`);
    return help;
  }

  /** If an earlier layer had the value: the later one that took it away. */
  private removal({ steps }: Miss): { notes: Note[]; help: string[] } | undefined {
    const lost = writtenAt(this.layers, steps).find((setting) => setting.deletes === undefined);
    if (lost === undefined) return undefined;
    const wasSet = { message: "it was set here", span: lost.span };
    for (let length = steps.length; length > 0; length--) {
      const [latest] = writtenAt(this.layers, steps.slice(0, length));
      if (latest === undefined || latest.layer === lost.layer) continue;
      const path = shownPath(steps.slice(0, length));
      const injected = latest.layer.effect === "replace" && length === 1;
      if (!injected && latest.form instanceof ArrayMap && !isMarked(latest.form, REPLACE)) continue;
      const removed = {
        message: `${path} is ${latest.deletes === undefined ? "replaced" : "deleted"} here`,
        span: latest.span,
      };
      const help = injected ? [`--injections replaces all of ${path}; --data merges into it`] : [];
      return { notes: [wasSet, removed], help };
    }
    return undefined;
  }
}

function shownPath(steps: readonly Step[]): string {
  return `[${userText(steps.map(stepText).join(" "))}]`;
}

/** Keys that someone wrote are names. Those of a result computed from a secret may be the secret. */
function showsKeys(holder: Value, secret: boolean): boolean {
  return holder instanceof ContextMap ? !hasSecretKeys(holder) : !secret;
}

function keysOf(holder: Value): readonly Value[] {
  if (holder instanceof ContextMap) return holder.peekKeys();
  return holder instanceof EdnMap ? holder.keys() : [];
}

function keyList(where: string | undefined, keys: readonly Value[]): string {
  if (keys.length === 0) return where === undefined ? "there are no keys here" : `${where} is empty`;
  const shown = keys.slice(0, KEYS_LISTED).map((key) => (key instanceof Keyword ? `:${key.fullName}` : printEdn(key)));
  const more = andMore(keys.length, KEYS_LISTED);
  return `${where === undefined ? "the keys here are" : `${where} has`} ${shown.join(" ")}${more}`;
}
