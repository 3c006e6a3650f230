import { ContextMap } from "../context/containers.js";
import type { Location } from "../context/location.js";
import { keyName } from "../context/path.js";
import type { Resolver } from "../context/resolver.js";
import type { Setting } from "../context/setting.js";
import type { Problem } from "../diagnostics/problem.js";
import { editDistance } from "../diagnostics/suggest.js";
import { ArrayMap } from "../edn/collections.js";
import { printEdn } from "../edn/print.js";

/** What to say of a key that nothing reads: that it is a mistyped override, or just that it is unused. */
export function unreadKeyProblem(location: Location, resolver: Resolver): Problem | undefined {
  const { setting, parent, pathText: path } = location;
  if (!(parent?.value instanceof ContextMap) || setting.layer.name === "--env" || parent.hasSecretKeys) {
    return undefined;
  }
  const span = setting.keySpan;
  const meant = setting.overrode === undefined ? meantKey(location, parent.setting, resolver) : undefined;
  if (meant === undefined) {
    return { code: "unused-key", message: `nothing reads ${path}`, span, help: ["remove it, or use it"] };
  }
  return {
    code: "mistyped-override",
    message: `${path} overrides nothing, and nothing reads it`,
    span,
    notes: [{ message: `an earlier layer has ${printEdn(meant.key)}`, span: meant.keySpan }],
    help: [`did you mean ${printEdn(meant.key)}?`],
  };
}

/** The entry of an earlier layer whose key is nearly that of `location`. */
function meantKey({ key, setting }: Location, map: Setting, resolver: Resolver): Setting | undefined {
  let own: Setting | undefined = map;
  while (own !== undefined && own.layer !== setting.layer) own = own.overrode;
  for (let below = own?.overrode; below?.form instanceof ArrayMap; below = below.overrode) {
    const near = resolver.explainer.nearestKey(key, [below.form]);
    if (near !== undefined && isLikelySlip(keyName(key), keyName(near))) {
      return below.entry(below.form, below.form.indexOf(near));
    }
  }
  return undefined;
}

/** Stricter than a suggestion, since it raises a warning: :hosts is no slip for :ports, nor :db2 for :db1. */
function isLikelySlip(name: string, earlier: string): boolean {
  const inSeries = name !== earlier && name.replace(/\d+/g, "") === earlier.replace(/\d+/g, "");
  return !inSeries && editDistance(name.toLowerCase(), earlier.toLowerCase()) <= Math.max(1, name.length / 4);
}
