// A mark that has no effect. Other metadata and other keywords are data, so a slip in one would go unseen.
import { extendedPath } from "../../context/defaults.js";
import { mayJoin } from "../../context/join-vectors.js";
import type { Layer } from "../../context/layer.js";
import type { Location } from "../../context/location.js";
import {
  APPEND,
  DELETE,
  DELETE_IF_BELOW,
  DELETE_ITEM,
  isMarked,
  MARKS,
  PREPEND,
  REPLACE,
} from "../../context/marks.js";
import { mergedMaps } from "../../context/merge.js";
import { keyName } from "../../context/path.js";
import { Setting } from "../../context/setting.js";
import type { Problem } from "../../diagnostics/problem.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { Collection, Keyword, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import type { ContextRecord } from "../evidence/context-record.js";
import { dotted } from "../evidence/paths.js";
import { isSlip } from "../evidence/slips.js";

const WORDS_FOR_DELETE = ["delete", "remove", "unset", "drop", "del", "dissoc", "omit", "rm"];
const MERGING_MARKS = [APPEND, PREPEND, REPLACE, DELETE_ITEM];

export const mistypedMark: CheckMaker = ({ contexts, review }) => ({
  finish() {
    // Environments share most of their layers, and a layer's marks are the same in each.
    const problemsByLayer = new Map<Layer["map"], Problem[]>();
    for (const context of contexts) {
      for (const layer of review.overrides ? context.resolver.layers : []) {
        const problems = problemsByLayer.get(layer.map) ?? slipsInLayer(layer);
        problemsByLayer.set(layer.map, problems);
        for (const problem of problems) context.warn(problem);
      }
      for (const location of context.used) {
        if (!review.overrides) warnOfSlips(location, context);
        if (location.setting.lies === "over") warnOfMarksInItems(location, context);
      }
    }
  },
});

function warnOfSlips(location: Location, context: ContextRecord): void {
  const { setting } = location;
  if (setting.lies !== "merged" && !mayBeSlip(setting.form)) return;
  for (const problem of mergedMaps(setting).flatMap(slipsAt)) context.warnAt(location, problem);
}

function mayBeSlip(form: Value): boolean {
  return form instanceof Collection ? form.meta !== null : form instanceof Keyword;
}

function slipsInLayer(layer: Layer): Problem[] {
  const text = layer.map.span?.source.text ?? "";
  if (layer.literal || !(text.includes("^") || /:[\w.-]+\//.test(text))) return [];
  const problems: Problem[] = [];
  walk(Setting.ofLayer(layer), [], (setting, path) => {
    for (const problem of slipsAt(setting)) problems.push({ ...problem, paths: [dotted(path)] });
    return true;
  });
  return problems;
}

/** Visits a setting and all that is written in it, but for what is inside one for which `visit` gives false. */
function walk(setting: Setting, path: Value[], visit: (setting: Setting, path: Value[]) => boolean): void {
  if (!visit(setting, path)) return;
  const { form } = setting;
  const items = form instanceof ArrayVector ? form.items.map((item, at) => setting.item(item, at)) : [];
  for (const inner of form instanceof ArrayMap ? setting.ownEntries() : items) {
    if (inner.form instanceof Collection || inner.form instanceof Keyword) walk(inner, [...path, inner.key], visit);
  }
}

function slipsAt(setting: Setting): Problem[] {
  const { form } = setting;
  if (form instanceof Keyword) {
    if (setting.literal || !isMeantToDelete(form)) return [];
    const message = `${userText(`:${form.fullName}`)} deletes nothing: it is a value like any other`;
    const help = [`did you mean :${DELETE.fullName}?`];
    return [{ code: "mistyped-mark", message, span: setting.span, help, secret: setting.secret }];
  }
  if (!(form instanceof Collection) || form.meta === null) return [];
  if (isMarked(form, DELETE_ITEM) && isValueOfKey(setting)) {
    const message = "^:delete removes an item of a vector, and has no effect on the value of a key";
    const help = [`to remove the key, write :${DELETE.fullName} in the place of this value`];
    return [{ code: "mistyped-mark", message, span: setting.span, help }];
  }
  const names = MARKS.map(keyName);
  return form.meta
    .keys()
    .map(keyName)
    .flatMap((name) => {
      const help = names.includes(name) ? [] : didYouMean(name, names, "^:");
      const message = `^:${name} has no effect`;
      return help.length === 0 ? [] : [{ code: "mistyped-mark", message, span: setting.span, help }];
    });
}

function isValueOfKey({ key, literal }: Setting): boolean {
  return !literal && key !== null && typeof key !== "bigint";
}

function isMeantToDelete(keyword: Keyword): boolean {
  const { namespace, name } = keyword;
  if (namespace === null || keyword === DELETE || keyword === DELETE_IF_BELOW) return false;
  if (namespace !== "porter") return name === "delete" && isSlip(namespace, "porter");
  return WORDS_FOR_DELETE.some((word) => name === word || isSlip(name, word));
}

/** The items of a vector that replaces another have nothing below them. */
function warnOfMarksInItems(location: Location, context: ContextRecord): void {
  const { setting } = location;
  const isVectorOverVector = setting.form instanceof ArrayVector && setting.overrode?.form instanceof ArrayVector;
  if (!isVectorOverVector || mayJoin(setting, context.resolver.options.mergeBy)) return;
  walk(setting, location.path, (inner, path) => {
    const mark = inner === setting ? undefined : mergingMarkOf(inner);
    if (mark !== undefined) {
      context.warn({
        code: "mistyped-mark",
        message: `${mark} has nothing to act on: ${location.pathText} replaces the whole vector below`,
        span: inner.span,
        notes: [{ message: "the vector below is set here", span: setting.overrode?.span }],
        help: ["to merge the items, name the key that pairs them, as in ^{:merge-by :name} […] or --merge-by name"],
        paths: [dotted(path)],
      });
    }
    // Inside a map with defaults, a mark acts on those.
    return extendedPath(inner) === undefined;
  });
}

function mergingMarkOf(setting: Setting): string | undefined {
  const { form, deletes } = setting;
  if (deletes === "always") return `:${DELETE.fullName}`;
  // On the value of a key, ^:delete has a warning of its own.
  if (isMarked(form, DELETE_ITEM) && isValueOfKey(setting)) return undefined;
  const mark = MERGING_MARKS.find((each) => isMarked(form, each));
  return mark && `^:${mark.fullName}`;
}
