import { usageFailure } from "../../run/option-values.js";
import type { Invocation } from "../parse.js";

export async function lsp(_flags: Invocation): Promise<number> {
  throw usageFailure("this is not built yet");
}
