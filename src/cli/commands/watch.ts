import { usageFailure } from "../../run/option-values.js";
import type { Invocation } from "../parse.js";
import type { Reporter } from "../reporting.js";

export async function watch(_flags: Invocation, _reporter: Reporter): Promise<number> {
  throw usageFailure("this is not built yet");
}
