// For `mistyped-override`: judges the keys that each layer adds to one map.
import type { ContextMap } from "../../context/containers.js";
import type { MapPart } from "../../context/defaults.js";
import { Location } from "../../context/location.js";
import { mergedMaps } from "../../context/merge.js";
import { keyName, pathText } from "../../context/path.js";
import type { Setting } from "../../context/setting.js";
import { printEdn } from "../../edn/print.js";
import { Keyword, type Value } from "../../edn/values.js";
import { layerFileOf } from "../../layers/file.js";
import { type ContextRecord, isUsed } from "../evidence/context-record.js";
import type { Evidence } from "../evidence/evidence.js";
import { keysOf, type Meant, meantKey, surelyMeantKey } from "../evidence/meant-key.js";
import { MOST_SETTINGS, namesakeOf, pathSpelledBy } from "../evidence/misplaced-key.js";
import { hasTags } from "../evidence/patterns.js";

const UNREAD = "nothing reads it";

export class NewKeys {
  constructor(
    private readonly map: ContextMap,
    private readonly context: ContextRecord,
    private readonly evidence: Evidence,
  ) {}

  warn(): void {
    const parts = this.map.parts ?? mergedMaps(this.map.location.setting);
    const first = parts.findIndex((part) => keysOf(part).length > 0);
    parts.forEach((part, at) => {
      if (at < first || part instanceof Location || part.layer.name === "--env") return;
      // With nothing below it, a key can be a slip only for a path beside it.
      const added = this.addedBy(part, at === first ? keysOf(part).filter(hasDot) : keysOf(part));
      if (added.length > 0) this.warnOfAdded(added, part, parts.slice(first, at).reverse());
    });
  }

  private addedBy(part: Setting, keys: readonly Value[]): Location[] {
    const added: Location[] = [];
    for (const key of keys) {
      const location = this.map.child(key);
      if (location === undefined) continue;
      const { layer, inherited } = lowestOf(location.setting);
      if (layer === part.layer && inherited === undefined) added.push(location);
    }
    return added;
  }

  /** `below` are the maps under `part`, the nearest first. */
  private warnOfAdded(added: readonly Location[], part: Setting, below: readonly MapPart[]): void {
    const { map } = this;
    const unexplained: Location[] = [];
    for (const location of added) {
      if (!isUsed(location)) {
        const meant = meantKey(location, below, this.context.resolver.explainer) ?? this.pathMeantBy(location);
        if (meant === undefined) unexplained.push(location);
        else if (!this.mayBeWanted(location, meant)) this.warnOfSlip(location, meant, UNREAD);
      } else if (map.keysWereRead && map.size <= MOST_SETTINGS) this.warnInWholeMap(location, part, below);
    }
    if (unexplained.length > 0 && below.length > 0 && this.isProject) this.warnOfMisplaced(unexplained, part);
  }

  /** Outside a project, the layers may also serve templates that this run does not see. */
  private get isProject(): boolean {
    return this.evidence.review.otherEnvs !== undefined;
  }

  private pathMeantBy({ key }: Location): Meant | undefined {
    const spelled = pathSpelledBy(key, this.map);
    return spelled?.exists || this.isProject ? spelled : undefined;
  }

  /** All keys of such a map are read, so it takes more to call one a slip. */
  private warnInWholeMap(location: Location, part: Setting, below: readonly MapPart[]): void {
    const spelled = pathSpelledBy(location.key, this.map);
    const meant = spelled?.exists ? spelled : surelyMeantKey(location, below);
    if (meant === undefined || this.isNamed(location)) return;
    // Whoever sets both knows that they are two keys.
    const setsBoth = meant === spelled ? meant.setting.layer === part.layer : keysOf(part).includes(meant.setting.key);
    if (!setsBoth) this.warnOfSlip(location, meant, "is written out as a new key");
  }

  /** A layer with an unread key that fits nowhere, as a store's has, just gives more than the project needs. */
  private warnOfMisplaced(unread: readonly Location[], { layer }: Setting): void {
    const { context, evidence } = this;
    const { layers } = context.resolver;
    const lowerLayers = layers.slice(0, layers.indexOf(layer));
    const misplaced = new Map<Location, Location>();
    for (const location of unread) {
      const namesake = namesakeOf(location, this.map, lowerLayers);
      if (namesake !== undefined) misplaced.set(location, namesake);
      else if (!evidence.isRead(location)) return;
    }
    for (const [location, { path, setting }] of misplaced) {
      const isWanted = evidence.isRead(location) || evidence.mentions.nameDirectly(location.path);
      if (isWanted || this.mayServeOtherOutputs(location)) continue;
      this.report(location, UNREAD, setting, pathText(path), `to override that, write ${nested(path)}`);
    }
  }

  private mayBeWanted(location: Location, { setting, path }: Meant): boolean {
    // A name in a template matches "port" and :port alike, and only one of the two is read.
    if (keyName(location.key) === keyName(setting.key) && path.length === 1) return this.evidence.isRead(location);
    return this.mayServeOtherOutputs(location) || this.evidence.mayBeRead(location);
  }

  /** Whether a template or a layer spells the key, and so means it. */
  private isNamed(location: Location): boolean {
    const { templates, mentions } = this.evidence;
    // In a tag, db.host is a path, and only :db.host is the key.
    const name = hasDot(location.key) ? printEdn(location.key) : keyName(location.key);
    const tags = [...templates.rendered].flatMap(({ nodes }) => nodes.filter((node) => node.kind !== "literal"));
    const isInTag = tags.some(({ span }) => span.source.text.slice(span.start, span.end).includes(name));
    return isInTag || mentions.name(location.path);
  }

  /** Whether its layer is a file that all environments have, and this run leaves out some of their outputs. */
  private mayServeOtherOutputs({ setting }: Location): boolean {
    const { review, layers, run } = this.evidence;
    if (!review.hasOtherOutputs) return false;
    const shared = layers.fileRequests().filter((request) => !hasTags(request));
    return shared.some((request) => layerFileOf(run.host, request).path === setting.layer.name);
  }

  private warnOfSlip(location: Location, meant: Meant, outcome: string): void {
    const { setting, path } = meant;
    if (path.length === 1) {
      const named = printEdn(setting.key);
      this.report(location, outcome, setting, named, `did you mean ${named}?`);
      return;
    }
    const found = setting.key === path.at(-1) ? path : path.slice(0, -1);
    this.report(
      location,
      outcome,
      setting,
      pathText(found),
      `a key is not a path: nest the maps, as in ${nested(path)}`,
    );
  }

  private report(location: Location, outcome: string, meant: Setting, meantName: string, help: string): void {
    const own = lowestOf(location.setting);
    this.evidence.mistypedKeys.add(location);
    this.context.warnAt(location, {
      code: "mistyped-override",
      message: `${location.pathText} overrides nothing, and ${outcome}`,
      span: own.keySpan,
      notes: [{ message: `${this.holderOf(meant, own)} ${meantName}`, span: meant.keySpan }],
      help: [help],
    });
  }

  private holderOf(meant: Setting, own: Setting): string {
    const { layers } = this.context.resolver;
    if (layers.indexOf(meant.layer) < layers.indexOf(own.layer)) return "an earlier layer has";
    return this.map.parts === undefined ? "the context has" : "its defaults have";
  }
}

function hasDot(key: Value): boolean {
  return (key instanceof Keyword || typeof key === "string") && keyName(key).includes(".");
}

function lowestOf(setting: Setting): Setting {
  let lowest = setting;
  while (lowest.overrode !== undefined) lowest = lowest.overrode;
  return lowest;
}

function nested(path: readonly Value[]): string {
  return path.reduceRight<string>((inner, key) => `{${printEdn(key)} ${inner}}`, "…");
}
