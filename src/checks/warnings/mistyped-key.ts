// An item that lacks a name, and has an unread key that nearly matches it. The name is then taken from outside.
import { ContextMap } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import { PathMissing } from "../../context/lookups.js";
import { keyName, type Step } from "../../context/path.js";
import { printEdn } from "../../edn/print.js";
import { Keyword, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, isUsed } from "../evidence/context-record.js";
import { isSlip } from "../evidence/slips.js";

/** Items have few keys. Comparing all those of a large map, for each tag, would take too long. */
const MOST_KEYS = 100;

interface Suspect {
  readonly context: ContextRecord;
  readonly name: string;
  readonly isTakenFromOutside: boolean;
}

export const mistypedKey: CheckMaker = (evidence) => {
  const suspects = new Map<Location, Suspect>();
  /** For each name, whether each key is a slip for it. The items of a loop mostly have the same keys. */
  const verdicts = new Map<string, Map<Value, boolean>>();

  const inspect = (item: Value, step: Step, isTakenFromOutside: boolean): void => {
    if (!(item instanceof ContextMap) || item.location.hasSecretKeys || item.size > MOST_KEYS) return;
    const name = keyName(step);
    const known = verdicts.get(name) ?? new Map<Value, boolean>();
    if (known.size === 0) verdicts.set(name, known);
    for (const key of item.peekKeys()) {
      if (!known.has(key)) known.set(key, keyName(key) === name || isSlip(keyName(key), name));
      const location = known.get(key) ? item.child(key) : undefined;
      if (location !== undefined) suspects.set(location, { context: evidence.current, name, isTakenFromOutside });
    }
  };

  return {
    onOuterName(step, scope, holder) {
      for (let frame = scope; frame !== holder; frame = frame.outer ?? holder) inspect(frame.value, step, true);
    },

    // A tag with no value is an error, but a section is just skipped.
    onSection(_section, value) {
      if (!(value instanceof PathMissing) || value.miss.found > 0) return;
      for (const item of value.miss.holders.slice(0, -1)) inspect(item, value.miss.steps[0] ?? null, false);
    },

    finish() {
      for (const [location, { context, name, isTakenFromOutside }] of suspects) {
        if (isUsed(location) || evidence.mistypedKeys.has(location)) continue;
        if (keyName(location.key) !== name && evidence.mayBeRead(location)) continue;
        const meant = printEdn(Keyword.of(name));
        const outcome = isTakenFromOutside ? "which is taken from outside it" : "so a section is skipped";
        evidence.mistypedKeys.add(location);
        context.warnAt(location, {
          code: "mistyped-key",
          message: `nothing reads ${location.pathText}, and its map lacks ${meant}, ${outcome}`,
          span: location.setting.keySpan,
          help: [`did you mean ${meant}?`],
        });
      }
    },
  };
};
