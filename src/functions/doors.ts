import type { Value } from "../edn/values.js";

/** All that a `porter/…` function can reach beyond its arguments. A refusal is thrown as a `Failure`. */
export interface Doors {
  /** An environment variable's text, or a missing value if it is unset. It needs `--allow-env`. */
  getenv(name: string): Value;
  /** A file's exact bytes. It needs `--allow-read`. */
  readBytes(path: string): Buffer;
  /** A partial rendered in the caller's scope, in `format` or else the one that its name implies. */
  render(partial: string, format: string | undefined): string;
}
