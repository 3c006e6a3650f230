// The steps of a key's path, from the place that it is named after.
import { isToken } from "../credentials/forms.js";
import type { Place } from "../scan/place.js";
import { allSame, commonPrefix, groupBy, wordsOf } from "../words.js";

/** Nearly every path in a Kubernetes object has these. */
const KUBERNETES_FILLER = /^(?:spec|template|jobTemplate|metadata|containers|data|stringData)$/;
const FILE_NAME = /\.(?:ya?ml|json|toml|conf|cnf|cfg|ini|properties|xml|env|sh|txt|pem|crt|key)$/;
const MOST_STEPS = 24;
const LONGEST_STEP = 48;

/** As a tag can name it, and as EDN can spell its keyword. */
export function asStep(name: string): string {
  if (isToken(name)) return "";
  const words = name.slice(0, LONGEST_STEP).match(/[\p{L}\p{N}_]+/gu) ?? [];
  return words.join("-").replace(/^(?=\d)/, "_");
}

export class Steps {
  /** What each Kubernetes object is called among the others of its kind. */
  private readonly objectNames = new Map<Place, string>();

  constructor(objects: readonly Place[], envs: readonly string[]) {
    // A prefix that the paired objects have lost is none of the others' names either.
    const affixes = objects.flatMap(({ label = "", commonLabel = label }) =>
      commonLabel === "" ? [] : label.split("-").filter((part) => !commonLabel.split("-").includes(part)),
    );
    const noise = new Set([...envs, ...affixes]);
    const partsOf = ({ label = "", commonLabel = label }: Place): string[] =>
      commonLabel.split("-").filter((part) => !noise.has(part));
    for (const ofOneKind of groupBy(objects, ({ objectKind }) => objectKind).values()) {
      const names = ofOneKind.map(partsOf);
      const isAlone = allSame(names.map((parts) => parts.join("-")));
      const shared = commonPrefix(names).length;
      ofOneKind.forEach((object, index) => {
        const parts = names[index] ?? [];
        this.objectNames.set(object, isAlone ? "" : parts.slice(Math.min(shared, parts.length - 1)).join("-"));
      });
    }
  }

  /** With `numbered`, an item that has no name adds its number to its list's: `args-2`. */
  of(place: Place, numbered = false): string[] {
    const chain: Place[] = [];
    for (let each: Place | undefined = place; each && chain.length < MOST_STEPS; each = each.parent) {
      chain.unshift(each);
      if (each.objectKind !== undefined) break;
    }
    const steps: string[] = [];
    for (const each of chain) {
      const names = this.namesOf(each, each === place).map(asStep);
      for (const name of names) if (name !== "" && name !== steps.at(-1)) steps.push(name);
      const isOneOfMany = each.kind === "item" && names.length === 0 && (each.parent?.itemCount ?? 0) > 1;
      if (numbered && isOneOfMany) steps.push(`${steps.pop() ?? "item"}-${each.name}`);
    }
    return steps;
  }

  private namesOf(place: Place, isLast: boolean): string[] {
    const { kind, name, parent, top, objectKind } = place;
    const label = labelOf(place);
    if (objectKind !== undefined) return [wordsOf(objectKind).join("-"), this.objectNames.get(place) ?? ""];
    if (kind === "document" || (place.isSilent && !isLast)) return [];
    if (kind === "item") return parent?.name === "containers" && parent.itemCount === 1 ? [] : label;
    if (top.objectKind !== undefined && !isLast && KUBERNETES_FILLER.test(name)) return [];
    if (isLast && /^value$/i.test(name) && parent?.label !== undefined) return [];
    if (kind === "element" && label.length > 0) return label.flatMap(dotted);
    return [...dotted(name), ...label];
  }
}

function labelOf({ label, commonLabel = label }: Place): string[] {
  if (commonLabel === undefined || commonLabel === "") return [];
  return [commonLabel === "/" ? "root" : commonLabel];
}

/** `db.host` is a path, `app.kubernetes.io/version` is a name with its owner, and `app.yaml` is one name. */
function dotted(name: string): string[] {
  if (/^[\w.-]+\.[a-z]+\/[\w.-]+$/.test(name)) return [name.slice(name.indexOf("/") + 1)];
  return FILE_NAME.test(name) && name.indexOf(".") === name.lastIndexOf(".") ? [name] : name.split(".");
}
