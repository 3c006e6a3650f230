// A section whose name no environment has, so that it is always skipped.
import { PathMissing } from "../../context/lookups.js";
import { keyName, pathText } from "../../context/path.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Section } from "../../template/nodes.js";
import type { CheckMaker } from "../check.js";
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
        run.report.warn({
          ...missing.toProblem(),
          code: "unknown-section",
          message: `no environment has ${userText(pathText(steps))}, which this section names`,
          paths: [dotted(steps)],
        });
      }
    },
  };
};
