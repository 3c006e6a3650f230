import { serve } from "../../lsp/server.js";
import { limitsOf } from "../../run/option-values.js";
import type { Invocation } from "../parse.js";

export function lsp(flags: Invocation): Promise<number> {
  const limit = flags.list("limit");
  // A mistyped limit is refused now, and not in each project.
  limitsOf(limit);
  return serve({ allowEnv: flags.list("allowEnv"), allowRead: flags.list("allowRead"), limit });
}
