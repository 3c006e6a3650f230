import type { Failure } from "../diagnostics/problem.js";
import { MASK } from "../diagnostics/user-text.js";
import { printEdn } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import type { Setting } from "./setting.js";

/** What a tag, a lookup or a call has read so far. */
export interface Trace {
  secret: boolean;
  /** Kept only where the context is to be explained. */
  sources: Location[] | undefined;
}

/** The zipper: a place in the merged tree, with its parent and its key. It is resolved once, on demand. */
export class Location implements Trace {
  state: "unresolved" | "resolving" | "resolved" = "unresolved";
  value: Value = null;
  failure: Failure | undefined = undefined;
  /** Whether it is a secret, or computed from one. */
  secret: boolean;
  sources: Location[] | undefined = undefined;
  /** Where its value was written or computed: for a lookup, the end of the chain. */
  origin: Location = this;
  /** Whether an output or another value asked for it. */
  wasRead = false;
  /** Whether a key of this map is computed from a secret. */
  hasSecretKeys = false;
  /** The location of the value that it overrides, once `super` has asked for that. */
  below: Location | undefined = undefined;

  constructor(
    readonly parent: Location | undefined,
    readonly key: Value,
    readonly setting: Setting,
  ) {
    this.secret = setting.secret || parent?.secret === true;
  }

  /** A use of an inherited value is a use of the default too. */
  markRead(): void {
    for (let at: Location | undefined = this; at !== undefined; at = at.setting.inherited) at.wasRead = true;
  }

  get path(): Value[] {
    return this.parent === undefined ? [] : [...this.parent.path, this.key];
  }

  get pathText(): string {
    return `[${this.keyTexts().join(" ")}]`;
  }

  private keyTexts(): string[] {
    if (this.parent === undefined) return [];
    return [...this.parent.keyTexts(), this.parent.hasSecretKeys ? MASK : printEdn(this.key)];
  }
}

/** The part of the resolver that a context's maps and vectors need. */
export interface LocationReader {
  /** The value at `location`, on behalf of whatever is being resolved or rendered. */
  read(location: Location): Value;
  /** The value at `location`, without counting as a use of it. */
  peek(location: Location): Value;
  /** Notes that whatever is being resolved or rendered has seen a secret. */
  taint(): void;
}
