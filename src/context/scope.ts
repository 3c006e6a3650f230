import type { Value } from "../edn/values.js";

/** One turn of a loop. */
export interface Turn {
  /** A map entry's key, or an item's index. */
  readonly key: Value;
  readonly index: number;
  readonly count: number;
  readonly secret: boolean;
}

/** The values that names are sought in: the innermost section's first, the context's last. */
export interface Scope {
  readonly value: Value;
  readonly secret: boolean;
  readonly outer: Scope | undefined;
  /** Of the innermost loop. */
  readonly turn: Turn | undefined;
}

export const POSITION_NAMES = ["key", "index", "first", "last"] as const;
export type PositionName = (typeof POSITION_NAMES)[number];

/** The value of `@key`, `@index`, `@first` or `@last`. */
export function positionOf(turn: Turn, name: PositionName): Value {
  switch (name) {
    case "key":
      return turn.key;
    case "index":
      return BigInt(turn.index);
    case "first":
      return turn.index === 0;
    case "last":
      return turn.index === turn.count - 1;
  }
}
