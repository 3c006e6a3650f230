import { asSeenBy, reachedFrom } from "../context/blame.js";
import { ContextMap } from "../context/containers.js";
import type { Trace } from "../context/location.js";
import { PathMissing } from "../context/lookups.js";
import { keyFor, keyName, LooseKey, pathText } from "../context/path.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { MASK, userText } from "../diagnostics/user-text.js";
import { ArrayMap } from "../edn/collections.js";
import type { Missing, Value } from "../edn/values.js";
import { writtenPath } from "./evaluate.js";
import { habitHelp } from "./habits.js";
import { FOREIGN_HELP } from "./names.js";
import type { Delimiters, Name } from "./nodes.js";

/** Habits that are also good names, and so are taken for habits only when no key has that name. */
const NAME_OF_ANOTHER_TOOL = /^(?:this(?:[./].+)?|else|end|endif|endfor|range|loop\.(?:index0?|first|last)|~.+|.+~)$/;

export interface NamedTag {
  readonly name: Name | string;
  readonly span: Span;
  readonly delimiters?: Delimiters;
}

/** A problem that was met while rendering `tag`, with the tag's part in it. */
export function atTag(problem: Problem, { name, span }: NamedTag, trace: Trace): Problem {
  const placed = reachedFrom(asSeenBy(trace, problem), span, "needed by this tag");
  const isEmpty = problem.code === "missing-value" || problem.code === "nil-value";
  if (!isEmpty || placed.emptyPath !== undefined || typeof name === "string" || name.kind !== "path") return placed;
  return { ...placed, emptyPath: userText(writtenPath(name)) };
}

/** The problem of a tag whose whole value is missing. */
export function missingAtTag(missing: Missing, tag: NamedTag): Problem {
  const { name, span } = tag;
  const problem = missing.toProblem();
  if (!(missing instanceof PathMissing) || problem.span !== span) return problem;
  const isKeyword = typeof name !== "string" && name.kind === "path" && name.isKeyword;
  const emptyPath = userText(isKeyword ? writtenPath(name) : pathText(missing.miss.steps));
  // As in a GitHub workflow's ${{ github.ref }}.
  const looksForeign = span.source.text[span.start - 1] === "$";
  const help = [...missingHabitHelp(missing, tag), ...entriesHelp(missing, tag), ...(problem.help ?? [])];
  if (looksForeign) help.push(FOREIGN_HELP);
  return { ...problem, emptyPath, help };
}

/** Whether it is Handlebars' `this` or `this.x`, where no key has that name. */
export function isMissingThis(value: Value): boolean {
  if (!(value instanceof PathMissing) || value.miss.found > 0) return false;
  const [first] = value.miss.steps;
  return first instanceof LooseKey && first.text === "this";
}

function missingHabitHelp({ miss }: PathMissing, { delimiters }: NamedTag): string[] {
  const { steps, found } = miss;
  if (delimiters === undefined || found > 0 || !steps.every((step) => step instanceof LooseKey)) return [];
  const name = steps.map(({ text }) => text).join(".");
  return NAME_OF_ANOTHER_TOOL.test(name) ? habitHelp({ sigil: "", name, delimiters }) : [];
}

/** For a name that the values of a section's map have, where the section was meant to loop over them. */
function entriesHelp({ miss }: PathMissing, { delimiters }: NamedTag): string[] {
  const { holders, found, steps } = miss;
  const [map] = holders;
  if (delimiters === undefined || found > 0 || holders.length < 2 || !(map instanceof ContextMap)) return [];
  const hasName = (form: Value): boolean => form instanceof ArrayMap && form.has(keyFor(steps[0] ?? null, form));
  const { path, pathText: bracketed } = map.location;
  if (bracketed.includes(MASK) || !map.children().some(({ setting }) => hasName(setting.form))) return [];
  const names = path.map(keyName);
  const name = names.every((each) => /^[\w-]+$/.test(each)) ? `${names.join(".")}.*` : `${bracketed.slice(0, -1)} *]`;
  const [open, close] = delimiters;
  return [`a section over a map does not loop: for each of its entries, write ${open}#${name}${close}`];
}
