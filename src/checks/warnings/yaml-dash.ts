// YAML's `-` before the items of an EDN vector, where it is one more item.
import { ContextVector } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import { ArrayMap } from "../../edn/collections.js";
import { isSymbol, Sym } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";

export const yamlDash: CheckMaker = ({ contexts }) => ({
  finish() {
    for (const context of contexts) {
      const vectors = new Set(context.used.filter(isDash).map(({ parent }) => parent?.value));
      for (const vector of vectors) {
        const dash = vector instanceof ContextVector ? firstBullet(vector.children()) : undefined;
        if (dash === undefined) continue;
        context.warnAt(dash, {
          code: "bare-word",
          message: "- is read as an item of this vector",
          help: ["remove each -: only white space stands between items", 'if it is text, write "-"'],
        });
      }
    }
  },
});

function isDash({ setting }: Location): boolean {
  return isSymbol(setting.form, "-");
}

/** Not the minus of [- 1 2] or [+ - *], nor the stdin of [cat -]. */
function firstBullet(items: readonly Location[]): Location | undefined {
  const layers = new Set(items.filter(isDash).map(({ setting }) => setting.layer));
  const written = items.filter(({ setting }) => layers.has(setting.layer));
  const alternates = written.length % 2 === 0 && written.every((item, at) => isDash(item) === (at % 2 === 0));
  if (alternates && (written.length > 2 || isNoOperand(written[1]))) return written[0];
  const hasOtherSymbols = written.some((item) => item.setting.form instanceof Sym && !isDash(item));
  if (hasOtherSymbols) return undefined;
  return written.find((item, at) => isDash(item) && startsLine(item) && isNoOperand(written[at + 1]));
}

function isNoOperand(item: Location | undefined): boolean {
  return typeof item?.setting.form === "string" || item?.setting.form instanceof ArrayMap;
}

function startsLine({ setting: { span } }: Location): boolean {
  if (span === undefined) return false;
  const { source, start } = span;
  return source.text.slice(source.positionOf(start).lineStart, start).trim() === "";
}
