// The value that a later layer hid. No output needs it, so its calls must not run unless everything is reviewed.
import { isCall } from "../../context/call-form.js";
import { ContextMap } from "../../context/containers.js";
import type { Trace } from "../../context/location.js";
import { looksLikeLookup } from "../../context/lookups.js";
import type { Resolver } from "../../context/resolver.js";
import type { Setting } from "../../context/setting.js";
import { ArrayMap } from "../../edn/collections.js";
import { EdnMap, Keyword, Sym, type Value } from "../../edn/values.js";
import { type ContextRecord, ifKnown } from "./context-record.js";

const MERGES = ["merge", "porter/merge", "into", "conj"];

/** Undefined if it cannot be known. Of a map, only the keys can be relied on. `trace` learns whether it is secret. */
export function overriddenValue(
  setting: Setting,
  context: ContextRecord,
  mayRunCalls: boolean,
  trace: Trace,
): Value | undefined {
  const { form, literal } = setting;
  if (literal || !(isCall(form) || looksLikeLookup(form))) return form;
  const { probe, resolver } = context;
  const known = ifKnown(() => probe.tracing(trace, () => withoutCalls(form, probe)));
  if (known !== undefined || !mayRunCalls) return known;
  const { rootScope } = resolver;
  const resolve = (): Value =>
    isCall(form) ? resolver.call(form, rootScope) : (resolver.lookup(form, rootScope) ?? form);
  return ifKnown(() => resolver.tracing(trace, resolve));
}

/** The calls that commonly build a map show its keys as they are written. */
function withoutCalls(form: Value, probe: Resolver): Value | undefined {
  if (looksLikeLookup(form)) return probe.lookup(form, probe.rootScope) ?? form;
  if (!isCall(form)) return form;
  const [head, ...args] = form.items;
  const name = head instanceof Sym ? head.fullName : "";
  const keysOf = (arg: Value): readonly Value[] => {
    const map = withoutCalls(arg, probe);
    if (map instanceof ContextMap) return map.peekKeys();
    return map instanceof EdnMap ? map.keys() : [];
  };
  const [first = null, ...rest] = args;
  let keys: readonly Value[] = [];
  if (MERGES.includes(name) && (name.endsWith("merge") || keysOf(first).length > 0)) keys = args.flatMap(keysOf);
  else if (name === "assoc")
    keys = [...keysOf(first), ...rest.filter((key, at) => at % 2 === 0 && key instanceof Keyword)];
  else if (name === "assoc-in" || name === "update" || name === "update-in") keys = keysOf(first);
  else if (name === "dissoc") keys = keysOf(first).filter((key) => !rest.includes(key));
  return keys.length === 0 ? undefined : ArrayMap.fromEntries(keys.map((key) => [key, null]));
}
