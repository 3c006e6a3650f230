import type { Place } from "../diagnostics/diagnostic.js";

/** A value as one layer wrote it. */
export interface Override extends Place {
  /** EDN text, `{…}` for a map, or `<secret>`. */
  readonly form: string;
}

/** A value, and the place that set it. */
export interface Origin extends Override {
  /** EDN text, such as `[:db :host]`. */
  readonly path: string;
  /** The resolved value as EDN text, with `<secret>` for each secret in it. */
  readonly value: string;
  /** How `form` gave the value. */
  readonly kind: "value" | "lookup" | "call";
  /** What earlier layers wrote at this path, the latest first. */
  readonly overrode: readonly Override[];
}

/** Where a value came from. */
export interface Explanation extends Origin {
  /** The values that its lookups and calls read, and those that they read in turn, each once. */
  readonly through: readonly Origin[];
}
