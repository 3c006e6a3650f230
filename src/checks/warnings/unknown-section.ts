// A section whose name no environment has, so that it is always skipped.
import { writtenAt } from "../../context/history.js";
import { PathMissing } from "../../context/lookups.js";
import { keyName, pathText, type Step } from "../../context/path.js";
import { nearest } from "../../diagnostics/suggest.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayMap } from "../../edn/collections.js";
import { printEdn } from "../../edn/print.js";
import type { Section } from "../../template/nodes.js";
import type { CheckMaker } from "../check.js";
import type { KnownLayers } from "../evidence/known-layers.js";
import { dotted } from "../evidence/paths.js";

export const unknownSection: CheckMaker = ({ review, layers, run }) => {
  if (!review.sections) return {};
  const found = new Set<Section>();
  const missed = new Map<Section, PathMissing>();
  const pathOf = ({ name }: Section): string => (name.kind === "path" ? pathText(name.steps) : "");

  return {
    onSection(section, value) {
      if (section.name.kind !== "path") return;
      if (!(value instanceof PathMissing) || value.miss.span !== section.span) found.add(section);
      else if (!missed.has(section)) missed.set(section, value);
    },

    finish() {
      const foundPaths = new Set(missed.size === 0 ? [] : [...found].map(pathOf));
      for (const [section, missing] of missed) {
        const { steps } = missing.miss;
        if (foundPaths.has(pathOf(section)) || layers.havePath(steps)) continue;
        // Inside a section, the name may be a key of an item that only another environment has.
        const isInSection = missing.miss.holders.length > 1 && (review.otherEnvs ?? []).length > 0;
        if (isInSection && layers.haveKeyNamed(keyName(steps[0] ?? null))) continue;
        const problem = missing.toProblem();
        run.report.warn({
          ...problem,
          help: problem.secret ? problem.help : withSuggestion(problem.help ?? [], steps, layers),
          code: "unknown-section",
          message: `no environment has ${userText(pathText(steps))}, which this section names`,
          paths: [dotted(steps)],
        });
      }
    },
  };
};

/** `help` knows only one environment, and the key that was meant may be another's. */
function withSuggestion(help: readonly string[], steps: readonly Step[], layers: KnownLayers): readonly string[] {
  if (help.some((line) => line.startsWith("did you mean"))) return help;
  const lacking = steps.findIndex((_, at) => !layers.havePath(steps.slice(0, at + 1)));
  const holders = writtenAt(layers.all(), steps.slice(0, lacking));
  const keys = holders.flatMap(({ form }) => (form instanceof ArrayMap ? form.keyList : []));
  const name = nearest(keyName(steps[lacking] ?? null), keys.map(keyName));
  const meant = keys.find((key) => keyName(key) === name);
  return meant === undefined ? help : [`did you mean ${userText(printEdn(meant))}?`, ...help];
}
