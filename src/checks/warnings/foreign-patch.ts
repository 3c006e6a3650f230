// kustomize's `$patch: delete` in a layer. To porter it is a key like any other, so what it should remove stays.
import { basename } from "node:path";
import type { Location } from "../../context/location.js";
import { mergedMaps } from "../../context/merge.js";
import { keyName } from "../../context/path.js";
import type { Setting } from "../../context/setting.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import type { Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import type { ContextRecord } from "../evidence/context-record.js";

const DIRECTIVE = "$patch";
const ORDERS: readonly Value[] = ["delete", "replace"];

export const foreignPatch: CheckMaker = ({ contexts }) => ({
  finish() {
    const sources = new Set(contexts.flatMap(({ resolver }) => resolver.layers.map(({ map }) => map.span?.source)));
    if (![...sources].some((source) => source?.text.includes(DIRECTIVE))) return;
    for (const context of contexts.filter((each) => !writesPatches(each))) {
      for (const location of context.used) {
        for (const map of mapsOverOthers(location)) warnOfDirective(map, location, context);
      }
    }
  },
});

/** Whether the directive is passed on to kustomize or kubectl, which obey it. */
function writesPatches({ outputs }: ContextRecord): boolean {
  const isForKustomize = outputs.some(({ job }) => /patch|^kustomization\./i.test(basename(job.dest?.path ?? "")));
  return isForKustomize && outputs.some(({ text }) => text.includes(DIRECTIVE));
}

/** The maps written at `location`, or as its items, for which a lower layer has something to remove. */
function mapsOverOthers({ setting }: Location): Setting[] {
  if (setting.lies === "merged") return mergedMaps(setting).slice(1);
  const { form, overrode } = setting;
  const below = overrode?.form;
  if (!(form instanceof ArrayVector && below instanceof ArrayVector)) return [];
  const items = form.items.map((item, at) => setting.item(item, at));
  return items.filter((item) => directiveOf(item) !== undefined && isAbout(item, below));
}

/** Whether the item is the directive alone, or names an item of `vector`. */
function isAbout(item: Setting, vector: ArrayVector): boolean {
  const entries = item.ownEntries().filter(({ key }) => keyName(key) !== DIRECTIVE);
  const isNamed = (lower: Value): boolean =>
    lower instanceof ArrayMap && entries.some(({ key, form }) => lower.get(key) === form);
  return entries.length === 0 || vector.items.some(isNamed);
}

function directiveOf(map: Setting): Setting | undefined {
  return map.ownEntries().find(({ key, form }) => keyName(key) === DIRECTIVE && ORDERS.includes(form));
}

function warnOfDirective(map: Setting, location: Location, context: ContextRecord): void {
  const directive = directiveOf(map);
  if (directive === undefined) return;
  context.warnAt(location, {
    code: "foreign-syntax",
    message: `${DIRECTIVE} is kustomize's, and porter takes it for an ordinary key`,
    span: directive.keySpan,
    help: [directive.form === "delete" ? howToDelete(map) : howToReplace(map)],
  });
}

function howToDelete({ key, layer }: Setting): string {
  if (typeof key !== "bigint") return `write ${layer.literal ? "YAML's !delete" : ":porter/delete"} as the key's value`;
  const item = layer.literal ? "YAML's - !delete {name: x}" : '^:delete {:name "x"}';
  return `write ${item}, and merge the items by a key, as with --merge-by name`;
}

function howToReplace({ layer }: Setting): string {
  return `remove it, and mark what is to replace with ${layer.literal ? "YAML's !replace" : "^:replace"}`;
}
