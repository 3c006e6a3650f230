import type { BlockScalar } from "./block-scalar.js";
import type { FlowScalar } from "./flow-scalar.js";

type Token =
  | { readonly kind: "comment" | "directive" | "tag" | "anchor" | "bad-header" | "open-quote" }
  | ({ readonly kind: "scalar"; readonly isValue: boolean } & FlowScalar)
  | ({ readonly kind: "block"; readonly isValue: boolean } & BlockScalar);

/** A token that has a hole. Its offsets count from the start of its document. A scalar that is no value is a key. */
export type Place = Token & { readonly start: number; readonly end: number };
