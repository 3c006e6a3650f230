import { userText } from "../../diagnostics/user-text.js";
import { printEdn } from "../../edn/print.js";
import { EdnMap, isNil, Keyword, type Value } from "../../edn/values.js";
import type { Call } from "../call.js";

/** A library's options by name. One that is left out is nil. */
export type Options = ReadonlyMap<string, Value>;

/** From a map, or from nil. An option that is not `known` is an error, since to ignore it would change the result. */
export function optionsIn(call: Call, map: Value, known: readonly string[]): Options {
  if (isNil(map)) return new Map();
  if (!(map instanceof EdnMap)) throw call.refuse(map, "a map of options");
  return checked(call, map.entries(), known);
}

/** From the arguments after the first: keys and values in turn, or one map. */
export function trailingOptions(call: Call, known: readonly string[]): Options {
  const rest = call.args.slice(1);
  if (rest.length === 1) return optionsIn(call, call.value(1), known);
  if (rest.length % 2 === 1) throw call.fail("needs a value for each option");
  const keys = rest.filter((_, index) => index % 2 === 0);
  const entries = keys.map((key, index): [Value, Value] => [key, rest[index * 2 + 1] ?? null]);
  return checked(call, entries, known);
}

function checked(call: Call, entries: readonly [Value, Value][], known: readonly string[]): Options {
  return new Map(
    entries.map(([key, value]) => {
      if (key instanceof Keyword && known.includes(key.fullName)) return [key.fullName, value];
      const help = `the options are ${known.map((name) => `:${name}`).join(", ")}`;
      throw call.fail(`has no option ${userText(printEdn(key))} in porter`, help);
    }),
  );
}

/** An option that counts spaces. */
export function widthOption(
  call: Call,
  options: Options,
  name: string,
  least: number,
  most: number,
): number | undefined {
  const width = options.get(name) ?? null;
  if (width === null) return undefined;
  if (typeof width === "bigint" && width >= least && width <= most) return Number(width);
  throw call.refuse(width, `an integer from ${least} to ${most} for :${name}`);
}
