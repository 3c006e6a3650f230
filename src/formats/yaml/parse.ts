import type { Event } from "js-yaml";
import { checkDepth, currentLimits } from "../../diagnostics/budget.js";
import type { Source } from "../../diagnostics/source.js";
import { libraryFailure } from "../layers/layer.js";
import { jsYaml } from "../library.js";

/** The parser's events for `text`, which starts at `offset` in `source`. Their own offsets count from there. */
export function parseYaml(source: Source, text: string, offset: number): Event[] {
  // The parser also counts the scalar at the bottom, and a key that it tries first.
  const maxDepth = currentLimits().depth + 2;
  return withYamlErrors(source, offset, () => jsYaml().parseEvents(text, { maxDepth }));
}

/** Does `work` on a text that starts at `offset` in `source`, and turns the library's error into a `Failure`. */
export function withYamlErrors<T>(source: Source, offset: number, work: () => T): T {
  try {
    return work();
  } catch (caught) {
    // A bad % escape in a tag reaches `decodeURIComponent`.
    if (caught instanceof URIError) throw libraryFailure(source, offset, "a tag holds a bad % escape");
    if (!(caught instanceof jsYaml().YAMLException)) throw caught;
    const position = Math.min(offset + (caught.mark?.position ?? 0), source.text.length);
    if (caught.reason.includes("maxDepth")) checkDepth(Number.POSITIVE_INFINITY, "the data is", source.span(position));
    throw libraryFailure(source, position, caught.reason);
  }
}
