import { ArrayMap } from "../edn/collections.js";
import type { Layer } from "./layer.js";
import { keyFor, type Step } from "./path.js";
import { Setting } from "./setting.js";

/** What each layer wrote at a path, the latest first: also what a later layer hid by replacing a map around it. */
export function writtenAt(layers: readonly Layer[], steps: readonly Step[]): Setting[] {
  return layers.flatMap((layer) => descend(Setting.ofLayer(layer), steps) ?? []).reverse();
}

function descend(top: Setting, steps: readonly Step[]): Setting | undefined {
  let setting = top;
  for (const step of steps) {
    const { form } = setting;
    if (!(form instanceof ArrayMap)) return undefined;
    const position = form.indexOf(keyFor(step, form));
    if (position < 0) return undefined;
    setting = setting.entry(form, position);
  }
  return setting;
}
