// Goes through the layers as they are written, for all that must be kept out of messages.
import type { SecretFacts } from "../diagnostics/known-secrets.js";
import type { Span } from "../diagnostics/source.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { isNumber } from "../edn/numbers.js";
import { toText } from "../edn/print.js";
import { Sym, Tagged, type Value } from "../edn/values.js";
import { isCall } from "./call-form.js";
import { extendedPath } from "./defaults.js";
import type { Layer } from "./layer.js";
import { formsIn } from "./marks.js";
import { misreadPart } from "./misread-keys.js";
import { keyName } from "./path.js";
import { mayHoldSecrets, SecretPaths } from "./secret-paths.js";
import { Setting } from "./setting.js";

const KNOWN_TAG = /^(?:inst|uuid|.+\/.+)$/;

export function secretFacts(layers: readonly Layer[]): SecretFacts {
  if (!layers.some(mayHoldSecrets)) return {};
  const survey = new Survey(SecretPaths.of(layers));
  for (const layer of layers) survey.visitLayer(layer);
  // A text that is also a key's name is shown as that anyway.
  return { spans: survey.spans, keys: survey.keys, texts: survey.texts.filter((text) => !survey.names.has(text)) };
}

class Survey {
  readonly spans: Span[] = [];
  readonly texts: string[] = [];
  readonly keys: string[] = [];
  readonly names = new Set<string>();

  constructor(private readonly top: SecretPaths | undefined) {}

  visitLayer(layer: Layer): void {
    if (layer.name === "--env") for (const env of layer.map.valueList) this.names.add(keyName(env));
    else this.visit(Setting.ofLayer(layer), this.top === undefined ? [] : [this.top], false);
  }

  /** `own` are the paths of the secrets at and below this place. Its defaults may add to them. */
  private visit(setting: Setting, own: readonly SecretPaths[], isMisplaced: boolean): void {
    const { form } = setting;
    const defaults = this.top?.at(extendedPath(setting) ?? null);
    const paths = defaults === undefined ? own : [...own, defaults];
    if (form instanceof ArrayMap) {
      this.visitMap(setting, form, paths, isMisplaced);
      return;
    }
    const isSecret = setting.secret || isMisplaced || paths.length > 0;
    const { span } = setting;
    if (isSecret && span !== undefined) this.spans.push(span);
    if (isSecret && !(form instanceof ArrayVector)) this.addTexts(form);
    else {
      formsIn(form).forEach((item, index) => {
        this.visit(setting.item(item, index), [], isSecret);
      });
    }
  }

  private visitMap(setting: Setting, map: ArrayMap, paths: readonly SecretPaths[], isMisplaced: boolean): void {
    const around = {
      isSecret: setting.secret,
      namesSecret: (name: string) => paths.some((each) => each.child(name)?.isSecret),
    };
    const isNearSecrets = setting.secret || paths.length > 0;
    setting.ownEntries().forEach((entry, position) => {
      const name = keyName(entry.key);
      const misread = isNearSecrets ? misreadPart(map, position, around) : undefined;
      if (misread === undefined) this.names.add(name);
      else this.keys.push(misread);
      const below = entry.secret ? [] : paths.flatMap((each) => each.meantBy(name) ?? []);
      this.visit(entry, below, isMisplaced || misread !== undefined);
    });
  }

  private addTexts(form: Value): void {
    // A password with no quotes that starts with # reads as a tag, and a tag is shown as a key is.
    if (form instanceof Tagged && !KNOWN_TAG.test(form.tag)) this.keys.push(`#${form.tag}`);
    if (typeof form === "string" || isNumber(form) || form instanceof Sym) this.texts.push(toText(form));
    else if (isCall(form)) for (const argument of form.items.slice(1)) this.addTexts(argument);
    else for (const inner of formsIn(form)) this.addTexts(inner);
  }
}
