import { ArrayMap } from "../edn/collections.js";
import { isNumber } from "../edn/numbers.js";
import { toText } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import type { Layer } from "./layer.js";
import { formsIn } from "./marks.js";
import { Setting } from "./setting.js";

/** The strings and numbers that the layers spell out as secrets. */
export function secretTexts(layers: readonly Layer[]): string[] {
  return layers.flatMap((layer) => secretsAt(Setting.ofLayer(layer)));
}

function secretsAt(setting: Setting): string[] {
  const { form } = setting;
  if (setting.secret) return textsIn(form);
  const inside =
    form instanceof ArrayMap ? setting.ownEntries() : formsIn(form).map((item, at) => setting.item(item, at));
  return inside.flatMap(secretsAt);
}

function textsIn(form: Value): string[] {
  return typeof form === "string" || isNumber(form) ? [toText(form)] : formsIn(form).flatMap(textsIn);
}
