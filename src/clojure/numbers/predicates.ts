import { BigDecimal, isNumber, Ratio, withoutSpelling } from "../../edn/numbers.js";
import type { Value } from "../../edn/values.js";
import type { Family } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { order, toDouble } from "./arithmetic.js";
import { integerIn } from "./tower.js";

export const isLongValue = (value: Value): boolean => typeof withoutSpelling(value) === "bigint";
export const isDoubleValue = (value: Value): boolean => typeof withoutSpelling(value) === "number";

function isEven(value: Value): boolean {
  const integer = integerIn(value);
  if (integer === undefined) throw wrongType(value, "an integer", "IllegalArgumentException");
  return (integer & 1n) === 0n;
}

export const NUMBER_PREDICATES: Family = {
  "zero?": (x) => order(x, 0n) === 0,
  "pos?": (x) => order(x, 0n) > 0,
  "neg?": (x) => order(x, 0n) < 0,
  "even?": isEven,
  "odd?": (x) => !isEven(x),
  "number?": isNumber,
  "integer?": (x) => integerIn(x) !== undefined,
  "int?": isLongValue,
  "pos-int?": (x) => isLongValue(x) && order(x, 0n) > 0,
  "neg-int?": (x) => isLongValue(x) && order(x, 0n) < 0,
  "nat-int?": (x) => isLongValue(x) && order(x, 0n) >= 0,
  "double?": isDoubleValue,
  "float?": isDoubleValue,
  "ratio?": (x) => x instanceof Ratio,
  "decimal?": (x) => x instanceof BigDecimal,
  "rational?": (x) => isNumber(x) && !isDoubleValue(x),
  "NaN?": (x) => Number.isNaN(toDouble(x)),
  "infinite?": (x) => Math.abs(toDouble(x)) === Number.POSITIVE_INFINITY,
};
