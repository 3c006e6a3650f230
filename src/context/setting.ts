import type { Span } from "../diagnostics/source.js";
import { ArrayMap } from "../edn/collections.js";
import { Collection, Keyword, type Value } from "../edn/values.js";
import type { Layer } from "./layer.js";
import type { Location } from "./location.js";
import { DELETE, DELETE_IF_BELOW, MERGE_BY, SECRET, SKIP } from "./marks.js";

const SECRETS_KEY = Keyword.of("secrets");

/** A form as one layer wrote it at one place, with what the merge learned about it. */
export class Setting {
  readonly form: Value;
  /** Whether the form is data all the way down. */
  literal: boolean;
  secret: boolean;
  /** Whether it removes its key: always, or only where it overrides something. */
  readonly deletes: "always" | "if-below" | undefined = undefined;
  /** The setting that this one replaced, merged with or extends: of an earlier layer, or a default. */
  overrode: Setting | undefined = undefined;
  /** How it lies on `overrode`. Undefined if that is only history, which the value has no need of. */
  lies: "merged" | "over" | undefined = undefined;
  /** Whether a `^:secret` on something that it overrode holds for it too. */
  secretBelow = false;
  /** The value of the `:merge-by` mark in force: its own, or that of a vector below. */
  mergeBy: Value | undefined;
  /** For an item of a vector that is merged by key: that key. */
  itemKey: Value | undefined = undefined;
  /** For a value that is written elsewhere, such as a default: the location that it is taken from. */
  inherited: Location | undefined = undefined;
  /** Whether it stands for just one layer's share of a vector that several layers make. */
  isShare = false;

  private constructor(
    readonly key: Value,
    written: Value,
    readonly layer: Layer,
    private readonly parent: Setting | undefined,
    /** Among the children of the parent's form. */
    private readonly childIndex: number,
  ) {
    const marks = written instanceof Collection && written.meta !== null ? written : undefined;
    const isSecretsKey = key === SECRETS_KEY && parent?.parent === undefined;
    this.literal = (parent ?? layer).literal || marks?.hasMark(SKIP) === true;
    this.secret = layer.secret || parent?.secret === true || isSecretsKey || marks?.hasMark(SECRET) === true;
    this.mergeBy = marks?.meta?.get(MERGE_BY);
    if (written === DELETE && (!this.literal || holdsMarksAsValues(layer))) this.deletes = "always";
    else if (written === DELETE_IF_BELOW && holdsMarksAsValues(layer)) this.deletes = "if-below";
    this.form = this.deletes === "if-below" ? null : written;
  }

  static ofLayer(layer: Layer): Setting {
    return new Setting(null, layer.map, layer, undefined, 0);
  }

  /** The setting of one entry of `map`, which is this setting's form. */
  entry(map: ArrayMap, position: number): Setting {
    const value = map.valueList[position] ?? null;
    return new Setting(map.keyList[position] ?? null, value, this.layer, this, position * 2 + 1);
  }

  /** The setting of one item of this setting's form, a vector. */
  item(form: Value, position: number): Setting {
    return new Setting(BigInt(position), form, this.layer, this, position);
  }

  /** This entry's key as a setting of its own, so that a lookup or a call in it can be resolved. */
  keyAsSetting(): Setting {
    return new Setting(this.key, this.key, this.layer, this.parent, this.childIndex - 1);
  }

  /** The same form at the same place, with no history. */
  copy(key: Value = this.key): Setting {
    const written = this.deletes === "if-below" ? DELETE_IF_BELOW : this.form;
    const copy = new Setting(key, written, this.layer, this.parent, this.childIndex);
    copy.literal = this.literal;
    copy.inherited = this.inherited;
    return copy;
  }

  /** A part of what this setting's call gave. It has no place but the call's. */
  result(key: Value, value: Value): Setting {
    const result = new Setting(key, value, this.layer, this.parent, this.childIndex);
    result.literal = true;
    return result;
  }

  /** The entries that this layer wrote in this map. */
  ownEntries(): Setting[] {
    const { form } = this;
    return form instanceof ArrayMap ? form.keyList.map((_, position) => this.entry(form, position)) : [];
  }

  /** What it overrode, and what that overrode in turn. */
  history(): Setting[] {
    const earlier: Setting[] = [];
    for (let below = this.overrode; below !== undefined; below = below.overrode) earlier.push(below);
    return earlier;
  }

  get removesKey(): boolean {
    if (this.deletes === undefined || this.inherited !== undefined) return false;
    return this.deletes === "always" || this.overrode !== undefined;
  }

  /** Whether its key is one of the layer's own map. */
  get isTopLevel(): boolean {
    return this.parent?.parent === undefined;
  }

  get span(): Span | undefined {
    const around = this.parent?.form;
    if (around instanceof Collection) return around.childSpan(this.childIndex);
    return this.layer.map.span;
  }

  /** For a map that several layers wrote, not all of them files: the latest that has a place. */
  get latestSpan(): Span | undefined {
    return this.span ?? this.history().find(({ span }) => span !== undefined)?.span;
  }

  get keySpan(): Span | undefined {
    const around = this.parent?.form;
    return around instanceof ArrayMap ? around.childSpan(this.childIndex - 1) : this.span;
  }
}

/** A YAML file has no keywords of its own, so one in it is a mark. One that `--set` gives is data. */
function holdsMarksAsValues(layer: Layer): boolean {
  return layer.literal && layer.effect !== "patch";
}
