// `check --unused`: a key that nothing reads in any environment, and that no template names.
import { ContextMap } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import type { CheckMaker } from "../check.js";
import { isUsed } from "../evidence/context-record.js";

export const unusedKey: CheckMaker = (evidence) => ({
  finish() {
    const { review, contexts, namedPaths, mistypedKeys } = evidence;
    if (!review.everything || !review.unused || !evidence.outputsAreComplete) return;
    const named = new Set([...namedPaths].flatMap(withAncestors));
    const resolved = contexts.flatMap((context) => context.resolveAll());
    const used = new Set(resolved.filter(isUsed).map(({ pathText }) => pathText));
    for (const context of contexts) {
      for (const location of context.resolveAll()) {
        if (location.wasRead || !isWrittenKey(location) || mistypedKeys.has(location)) continue;
        const { parent, pathText, setting } = location;
        const isTopmost = parent?.parent === undefined || used.has(parent.pathText);
        if (!isTopmost || used.has(pathText) || named.has(pathText)) continue;
        const help = ["remove it, or use it"];
        context.warnAt(location, {
          code: "unused-key",
          message: `nothing reads ${pathText}`,
          span: setting.keySpan,
          help,
        });
      }
    }
  },
});

function isWrittenKey({ parent, setting }: Location): boolean {
  const isInMap = parent?.value instanceof ContextMap && !parent.hasSecretKeys;
  return isInMap && setting.layer.name !== "--env" && setting.inherited === undefined;
}

/** `[:a]` and `[:a :b]`, for `[:a :b]`. */
function withAncestors(path: string): string[] {
  const steps = path.slice(1, -1).split(" ");
  return steps.map((_, index) => `[${steps.slice(0, index + 1).join(" ")}]`);
}
