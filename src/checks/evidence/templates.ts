import type { ParsedTemplate } from "../../template/nodes.js";
import { outlineOf } from "../../template/outline.js";
import type { WatchedTemplate } from "../watched.js";
import { ifKnown } from "./context-record.js";

/** The templates of a run. */
export class Templates {
  /** Those of its jobs. */
  readonly contents = new Set<WatchedTemplate>();
  /** Partials too. */
  readonly rendered = new Set<ParsedTemplate>();

  /** Also the partials that only a skipped section names, which this has to read. */
  reachable(): Set<ParsedTemplate> {
    const named = [...this.contents].flatMap(({ template, partials }) => [
      ...outlineOf(template, (name, tag) => ifKnown(() => partials.find(name, tag.source))).templates,
    ]);
    return new Set([...this.rendered, ...named]);
  }
}
