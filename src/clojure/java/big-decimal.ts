// java.math.BigDecimal, with RoundingMode and MathContext.
import { BigDecimal } from "../../edn/numbers.js";
import { Opaque, type Value } from "../../edn/values.js";
import { checkedLong, compareNumbers, toDouble } from "../numbers/arithmetic.js";
import { magnitude, timesPowerOfTen } from "../numbers/big-integers.js";
import { checkedCast, toInt, wholePart } from "../numbers/casts.js";
import { toDecimal } from "../numbers/coercions.js";
import {
  addDecimals,
  decimalOf,
  divideDecimals,
  divideToScale,
  multiplyDecimals,
  negateDecimal,
  type Precision,
  plainDigits,
  precisionOf,
  ROUNDINGS,
  type Rounding,
  stripZeros,
  wholeQuotient,
  withPrecision,
  withScale,
} from "../numbers/decimals.js";
import { javaBigInteger } from "../numbers/java-numbers.js";
import { isDoubleValue } from "../numbers/predicates.js";
import { constant, optional } from "../runtime/builtin.js";
import { illegalArgument, wrongType } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { power } from "./big-integer.js";
import { constantsOf, instances, isConstantOf, overloaded } from "./objects.js";

class MathContext extends Opaque implements Precision {
  constructor(
    readonly digits: number,
    readonly rounding: Rounding,
  ) {
    super();
    if (digits < 0) throw illegalArgument("a precision cannot be negative");
  }

  describe(): string {
    return "a MathContext";
  }
}

/** From a RoundingMode, or from one of the older `BigDecimal/ROUND_…` numbers. */
function roundingOf(mode: Value): Rounding {
  const name = isConstantOf(mode, "RoundingMode") ? mode.name : ROUNDINGS[toInt(mode)];
  const rounding = ROUNDINGS.find((known) => known === name);
  if (rounding === undefined) throw illegalArgument("there is no such rounding mode");
  return rounding;
}

function inContext(decimal: BigDecimal, context: Value | undefined): BigDecimal {
  if (context === undefined) return decimal;
  if (!(context instanceof MathContext)) throw wrongType(context, "a MathContext");
  return withPrecision(decimal, context);
}

/** Every digit of a double: 0.1 has 55. */
function exactDecimal(double: number): BigDecimal {
  let places = 0;
  let scaled = double;
  for (; !Number.isInteger(scaled); places++) scaled *= 2;
  return new BigDecimal(BigInt(scaled) * power(5n, places), places);
}

function construct(value: Value, scaleOrContext?: Value): BigDecimal {
  const printed = toDecimal(value);
  const decimal = isDoubleValue(value) ? exactDecimal(toDouble(value)) : printed;
  return typeof scaleOrContext === "bigint"
    ? decimalOf(decimal.unscaled, toInt(scaleOrContext))
    : inContext(decimal, scaleOrContext);
}

function divide(left: BigDecimal, divisor: Value, how?: Value, mode?: Value): BigDecimal {
  const right = toDecimal(divisor);
  if (how === undefined || how instanceof MathContext) return divideDecimals(left, right, how);
  if (mode === undefined) return divideToScale(left, right, left.scale, roundingOf(how));
  return divideToScale(left, right, toInt(how), roundingOf(mode));
}

function movePoint({ unscaled, scale }: BigDecimal, toLeft: number): BigDecimal {
  const moved = scale + toLeft;
  return decimalOf(timesPowerOfTen(unscaled, Math.max(-moved, 0)), Math.max(moved, 0));
}

const subtract = (left: BigDecimal, right: BigDecimal) => addDecimals(left, negateDecimal(right));
const exactLong = (decimal: BigDecimal) => checkedLong(withScale(decimal, 0, "UNNECESSARY").unscaled);

function binary(compute: (left: BigDecimal, right: BigDecimal) => BigDecimal) {
  return overloaded(2, (left: BigDecimal, right, context?: Value) =>
    inContext(compute(left, toDecimal(right)), context),
  );
}

function decimalMethods(): Pick<JavaClass, "isInstance" | "methods"> {
  return instances((value) => value instanceof BigDecimal, {
    add: binary(addDecimals),
    subtract: binary(subtract),
    multiply: binary(multiplyDecimals),
    divideToIntegralValue: binary(wholeQuotient),
    remainder: binary((a, b) => subtract(a, multiplyDecimals(wholeQuotient(a, b), b))),
    max: binary((a, b) => (compareNumbers(a, b) >= 0 ? a : b)),
    min: binary((a, b) => (compareNumbers(a, b) <= 0 ? a : b)),
    divide: overloaded(2, divide),
    pow: (a, exponent) => decimalOf(power(a.unscaled, toInt(exponent)), a.scale * toInt(exponent)),
    negate: negateDecimal,
    abs: (a) => new BigDecimal(magnitude(a.unscaled), a.scale),
    signum: (a) => BigInt(compareNumbers(a.unscaled, 0n)),
    round: inContext,
    setScale: overloaded(2, (a: BigDecimal, scale, mode?: Value) =>
      withScale(a, toInt(scale), mode === undefined ? "UNNECESSARY" : roundingOf(mode)),
    ),
    scale: (a) => BigInt(a.scale),
    precision: (a) => BigInt(precisionOf(a)),
    unscaledValue: (a) => javaBigInteger(a.unscaled),
    stripTrailingZeros: (a) => stripZeros(a),
    movePointLeft: (a, places) => movePoint(a, toInt(places)),
    movePointRight: (a, places) => movePoint(a, -toInt(places)),
    toPlainString: plainDigits,
    toBigInteger: (a) => javaBigInteger(wholePart(a)),
    longValueExact: exactLong,
    intValueExact: (a) => checkedCast(exactLong(a), 32),
  });
}

export function bigDecimalClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.math.BigDecimal",
      construct: optional(1, construct),
      statics: {
        ZERO: constant(new BigDecimal(0n, 0)),
        ONE: constant(new BigDecimal(1n, 0)),
        TEN: constant(new BigDecimal(10n, 0)),
        ...Object.fromEntries(ROUNDINGS.map((name, index) => [`ROUND_${name}`, constant(BigInt(index))])),
        valueOf: optional(1, (number, scale?: Value) =>
          scale === undefined ? toDecimal(number) : decimalOf(checkedCast(number), toInt(scale)),
        ),
      },
      ...decimalMethods(),
    },
    {
      name: "java.math.RoundingMode",
      statics: constantsOf(
        "RoundingMode",
        ROUNDINGS.map((name) => [name, name]),
      ),
    },
    {
      name: "java.math.MathContext",
      construct: optional(
        1,
        (digits, mode?: Value) => new MathContext(toInt(digits), mode === undefined ? "HALF_UP" : roundingOf(mode)),
      ),
      statics: {
        DECIMAL32: constant(new MathContext(7, "HALF_EVEN")),
        DECIMAL64: constant(new MathContext(16, "HALF_EVEN")),
        DECIMAL128: constant(new MathContext(34, "HALF_EVEN")),
      },
    },
  ];
}
