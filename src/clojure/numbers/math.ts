// All of clojure.math but `random`.
import { type Builtin, constant, type Family } from "../runtime/builtin.js";
import { checkedLong, toDouble } from "./arithmetic.js";
import { over } from "./big-integers.js";
import { checkedCast, toInt } from "./casts.js";
import {
  exponentOf,
  hasMinusSign,
  ieeeRemainder,
  nextAfter,
  power,
  rint,
  roundToLong,
  scaleByTwo,
  ulp,
} from "./doubles.js";

function ofDouble(compute: (x: number) => number | bigint): Builtin {
  return (x) => compute(toDouble(x));
}

function ofDoubles(compute: (x: number, y: number) => number): Builtin {
  return (x, y) => compute(toDouble(x), toDouble(y));
}

function ofLong(compute: (x: bigint) => bigint): Builtin {
  return (x) => checkedLong(compute(checkedCast(x)));
}

function ofLongs(compute: (x: bigint, y: bigint) => bigint): Builtin {
  return (x, y) => checkedLong(compute(checkedCast(x), checkedCast(y)));
}

function floorDivide(x: bigint, y: bigint): bigint {
  const quotient = over(x, y);
  return quotient * y !== x && x < 0n !== y < 0n ? quotient - 1n : quotient;
}

export const MATH: Family = {
  E: constant(Math.E),
  PI: constant(Math.PI),
  sin: ofDouble(Math.sin),
  cos: ofDouble(Math.cos),
  tan: ofDouble(Math.tan),
  asin: ofDouble(Math.asin),
  acos: ofDouble(Math.acos),
  atan: ofDouble(Math.atan),
  atan2: ofDoubles(Math.atan2),
  sinh: ofDouble(Math.sinh),
  cosh: ofDouble(Math.cosh),
  tanh: ofDouble(Math.tanh),
  "to-radians": ofDouble((degrees) => degrees * (Math.PI / 180)),
  "to-degrees": ofDouble((radians) => radians * (180 / Math.PI)),
  exp: ofDouble(Math.exp),
  expm1: ofDouble(Math.expm1),
  log: ofDouble(Math.log),
  log10: ofDouble(Math.log10),
  log1p: ofDouble(Math.log1p),
  sqrt: ofDouble(Math.sqrt),
  cbrt: ofDouble(Math.cbrt),
  pow: ofDoubles(power),
  hypot: ofDoubles(Math.hypot),
  "IEEE-remainder": ofDoubles(ieeeRemainder),
  ceil: ofDouble(Math.ceil),
  floor: ofDouble(Math.floor),
  rint: ofDouble(rint),
  round: ofDouble(roundToLong),
  signum: ofDouble(Math.sign),
  "copy-sign": ofDoubles((size, sign) => (hasMinusSign(sign) ? -Math.abs(size) : Math.abs(size))),
  ulp: ofDouble(ulp),
  "get-exponent": ofDouble((x) => BigInt(exponentOf(x))),
  "next-after": ofDoubles(nextAfter),
  "next-up": ofDouble((x) => nextAfter(x, Number.POSITIVE_INFINITY)),
  "next-down": ofDouble((x) => nextAfter(x, Number.NEGATIVE_INFINITY)),
  scalb: (x, exponent) => scaleByTwo(toDouble(x), toInt(exponent)),
  "add-exact": ofLongs((x, y) => x + y),
  "subtract-exact": ofLongs((x, y) => x - y),
  "multiply-exact": ofLongs((x, y) => x * y),
  "increment-exact": ofLong((x) => x + 1n),
  "decrement-exact": ofLong((x) => x - 1n),
  "negate-exact": ofLong((x) => -x),
  "floor-div": ofLongs((x, y) => BigInt.asIntN(64, floorDivide(x, y))),
  "floor-mod": ofLongs((x, y) => x - floorDivide(x, y) * y),
};
