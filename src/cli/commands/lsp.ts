import { limitsOf } from "../../run/option-values.js";
import type { Invocation } from "../parse.js";

export async function lsp(flags: Invocation): Promise<number> {
  const limit = flags.list("limit");
  // A mistyped limit is refused now, and not in each project.
  limitsOf(limit);
  // The protocol's library is slow to load, and the other commands of this bundle have no use for it.
  const { serve } = await import("../../lsp/server.js");
  return serve({ allowEnv: flags.list("allowEnv"), allowRead: flags.list("allowRead"), limit });
}
