// Between the library user's JavaScript data and porter's values.
import { asFailure, checkDepth } from "../diagnostics/budget.js";
import { Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap, ArraySet, ArrayVector } from "../edn/collections.js";
import { canonical } from "../edn/equality.js";
import { integerOf, isNumber, numberText, Ratio, withSpelling } from "../edn/numbers.js";
import { plainText } from "../edn/print.js";
import { EdnMap, Fn, holdsItems, isNil, Keyword, Opaque, Tagged, type Value } from "../edn/values.js";

export class JavaScriptFn extends Fn {
  constructor(
    private readonly target: CallableFunction,
    private readonly owner?: unknown,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    const given = args.map((arg) => toJavaScript(arg, true));
    let result: unknown;
    try {
      result = Reflect.apply(this.target, this.owner, given);
    } catch (caught) {
      if (caught instanceof Failure) throw asFailure(caught);
      const message = caught instanceof Error ? caught.message : String(caught);
      throw failure({ code: "call-failed", message: `a JavaScript function threw: ${userText(message)}` });
    }
    return fromJavaScript(result);
  }
}

export function fromJavaScript(data: unknown, owner?: unknown, depth = 0): Value {
  switch (typeof data) {
    case "string":
    case "boolean":
      return data;
    case "bigint":
      return integerOf(data);
    case "number":
      if (Number.isSafeInteger(data)) return BigInt(data);
      return Number.isFinite(data) ? withSpelling(data, String(data)) : data;
    case "function":
      return new JavaScriptFn(data, owner);
    case "object":
      return data === null ? null : fromObject(data, depth + 1);
    default:
      return null;
  }
}

function fromObject(data: object, depth: number): Value {
  checkDepth(depth, "the data holds itself, or is");
  const convert = (item: unknown): Value => fromJavaScript(item, data, depth);
  if (data instanceof Promise) throw failure({ code: "not-data", message: "a promise is not data: await it first" });
  if (ArrayBuffer.isView(data)) throw failure({ code: "not-data", message: "bytes are not data: decode them first" });
  if (data instanceof Date) return Number.isNaN(data.getTime()) ? null : new Tagged("inst", data.toISOString());
  if ("toJSON" in data && typeof data.toJSON === "function") return convert(data.toJSON());
  if (Array.isArray(data)) return new ArrayVector(Array.from(data, convert));
  if (data instanceof Set) {
    return new ArraySet(ArrayMap.fromEntries([...data].map((item) => [convert(item), null])).keys());
  }
  const entries: [unknown, unknown][] = data instanceof Map ? [...data] : Object.entries(data);
  const defined = entries.filter(([, item]) => item !== undefined);
  return ArrayMap.fromEntries(
    defined.map(([key, item]) => [typeof key === "string" ? Keyword.of(key) : convert(key), convert(item)]),
  );
}

/** A missing value is null. With `exact`, an integer too large for a number is a bigint. */
export function toJavaScript(value: Value, exact: boolean): unknown {
  if (isNil(value)) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (isNumber(value)) return toNumber(value, exact);
  if (value instanceof EdnMap) {
    value.assertFinite();
    return Object.fromEntries(value.entries().map(([key, item]) => [plainText(key), toJavaScript(item, exact)]));
  }
  if (holdsItems(value)) return value.toArray().map((item) => toJavaScript(item, exact));
  if (value instanceof Tagged && value.tag !== "inst" && value.tag !== "uuid") {
    return { tag: value.tag, value: toJavaScript(value.form, exact) };
  }
  return value instanceof Opaque ? undefined : plainText(value);
}

function toNumber(value: Parameters<typeof numberText>[0], exact: boolean): number | bigint {
  const number = canonical(value);
  if (typeof number === "number") return number;
  if (typeof number === "bigint") return exact && !Number.isSafeInteger(Number(number)) ? number : Number(number);
  return number instanceof Ratio ? Number(number.numerator) / Number(number.denominator) : Number(numberText(value));
}
