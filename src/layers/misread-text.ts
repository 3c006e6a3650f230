// Help for a layer that is not EDN at all, or that lacks its braces. The reader's own words mislead there.
import { type Layer, readEdnLayer } from "../context/layer.js";
import { asFailure } from "../diagnostics/budget.js";
import { failure, type Problem } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import type { LayerFormat } from "./request.js";

const FIRST_LINE = /^[ \t]*[^\s;#].*/m;
const KEY_FIRST = /^\s*:[^\s:]+\s[\s\S]*\S/;
const FIRST_LINES: readonly (readonly [LayerFormat, RegExp])[] = [
  ["dotenv", /^(?:export +)?[A-Za-z_][\w.]*=/],
  ["toml", /^(?:\[[\w.-]+\]\s*$|[\w.-]+ += )/],
  ["yaml", /^(?:---\s*$|[A-Za-z_][\w.-]*:(?:\s|$))/],
];

/** As `readEdnLayer`, but it says so if the braces are missing. */
export function readBracedLayer(source: Source, effect?: Layer["effect"]): Layer {
  try {
    return readEdnLayer(source, effect);
  } catch (caught) {
    const failed = asFailure(caught);
    const line = FIRST_LINE.exec(source.text);
    if (line === null || !failed.problems.every(isMisreading)) throw failed;
    const text = source.text.slice(line.index);
    if (!KEY_FIRST.test(text) || text.split("{").length !== text.split("}").length) throw failed;
    throw failure({
      code: "edn-syntax",
      message: "a layer is one map, but this key is in none",
      span: source.span(line.index + line[0].indexOf(":")),
      help: ["put { before the first key, and } after the last value"],
    });
  }
}

export function isMisreading({ code }: Problem): boolean {
  return code === "edn-syntax" || code === "layer-not-map";
}

/** The other format that a layer's first line is written in, if any. */
export function formatByText({ text }: Source): LayerFormat | undefined {
  const [line = ""] = FIRST_LINE.exec(text) ?? [];
  return FIRST_LINES.find(([, pattern]) => pattern.test(line))?.[0];
}
