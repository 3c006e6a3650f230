import type { Span } from "../diagnostics/source.js";
import { ArrayMap } from "../edn/collections.js";
import { Collection, Keyword, type Value } from "../edn/values.js";
import type { Layer } from "./layer.js";
import { SECRET, SKIP } from "./marks.js";

const SECRETS_KEY = Keyword.of("secrets");

/** A map's settings in first-seen order, under names that are safe as the keys of a plain object. */
export type SettingsByKey = Record<string, Setting>;

/** A form as one layer wrote it at one place, with what the merge learned about it. */
export class Setting {
  /** Whether the form is data all the way down. */
  readonly literal: boolean;
  secret: boolean;
  /** The setting of an earlier layer that this one replaced, merged with or extends. */
  overrode: Setting | undefined = undefined;
  /** For a map that several layers wrote: the entries of all of them. */
  merged: SettingsByKey | undefined = undefined;

  private constructor(
    readonly key: Value,
    readonly form: Value,
    readonly layer: Layer,
    private readonly parent: Setting | undefined,
    /** Among the children of the parent's form. */
    private readonly childIndex: number,
  ) {
    const marks = form instanceof Collection && form.meta !== null ? form : undefined;
    const isSecretsKey = key === SECRETS_KEY && parent?.parent === undefined;
    this.literal = (parent ?? layer).literal || marks?.hasMark(SKIP) === true;
    this.secret = (parent ?? layer).secret || isSecretsKey || marks?.hasMark(SECRET) === true;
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
  copy(): Setting {
    return new Setting(this.key, this.form, this.layer, this.parent, this.childIndex);
  }

  /** The entries that this layer wrote in this map. */
  ownEntries(): Setting[] {
    const { form } = this;
    return form instanceof ArrayMap ? form.keyList.map((_, position) => this.entry(form, position)) : [];
  }

  get span(): Span | undefined {
    const around = this.parent?.form;
    if (around instanceof Collection) return around.childSpan(this.childIndex);
    return this.layer.map.span;
  }

  /** For a map that several layers wrote, not all of them files: the latest that has a place. */
  get latestSpan(): Span | undefined {
    return this.span ?? this.overrode?.latestSpan;
  }

  get keySpan(): Span | undefined {
    const around = this.parent?.form;
    return around instanceof ArrayMap ? around.childSpan(this.childIndex - 1) : this.span;
  }
}
