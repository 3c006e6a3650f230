// `--env` sets :env, and so hides a layer's own :env, such as a container's variables.
import { looksLikeLookup } from "../../context/lookups.js";
import type { Setting } from "../../context/setting.js";
import { typeName } from "../../edn/describe.js";
import { EdnMap, EdnVector, Keyword } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";

const ENV = Keyword.of("env");

export const shadowedEnv: CheckMaker = ({ contexts, review }) => ({
  finish() {
    for (const context of contexts) {
      const { root } = context.resolver;
      const location = context.env !== undefined && root.isExpanded ? root.child(ENV) : undefined;
      if (location?.setting.layer.name !== "--env" || !(location.wasRead || review.overrides)) continue;
      const hidden = location.setting.overrode;
      if (hidden === undefined || !isCollection(hidden)) continue;
      context.warnAt(location, {
        code: "shadowed-env",
        message: `the name of the environment replaces this :env, which is ${typeName(hidden.form)}`,
        span: hidden.keySpan,
        help: ["give this key another name, such as :env-vars, or put the layer under a path with :at"],
      });
    }
  },
});

function isCollection({ form, literal }: Setting): boolean {
  return form instanceof EdnMap || (form instanceof EdnVector && (literal || !looksLikeLookup(form)));
}
