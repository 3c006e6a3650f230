// The precision that `with-precision` sets for decimal arithmetic. Like the budget, it belongs to the call in progress.
import type { BigDecimal } from "../../edn/numbers.js";
import { type Precision, withPrecision } from "./decimals.js";

let current: Precision | undefined;

export function currentPrecision(): Precision | undefined {
  return current;
}

export function rounded(decimal: BigDecimal): BigDecimal {
  return current === undefined ? decimal : withPrecision(decimal, current);
}

/** Gives the one that was set, to be put back. */
export function switchPrecision(next: Precision | undefined): Precision | undefined {
  const outer = current;
  current = next;
  return outer;
}

export function usingPrecision<T>(precision: Precision, work: () => T): T {
  const outer = switchPrecision(precision);
  try {
    return work();
  } finally {
    switchPrecision(outer);
  }
}
