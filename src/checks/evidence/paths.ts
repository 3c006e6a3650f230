// Paths as `--ignore code@path` spells them.
import type { Location } from "../../context/location.js";
import { keyName, type Step } from "../../context/path.js";
import type { Span } from "../../diagnostics/source.js";

export function dotted(steps: readonly Step[]): string {
  return steps.map(keyName).join(".");
}

export function dottedPath({ path }: Location): string {
  return dotted(path);
}

/** The plain lookups that are written at `span`. */
export function lookupsAt(span: Span | undefined): string[] {
  const written = span?.source.text.slice(span.start, span.end).match(/\[:[^[\]()"]+\]/g) ?? [];
  return written.map((lookup) =>
    lookup
      .slice(2, -1)
      .trim()
      .replace(/[\s,]+:/g, "."),
  );
}

/** The path that the tag at `span` names, or the lookups of its call. */
export function pathsOfTag(span: Span | undefined): string[] {
  const [, name] = /^[^\w:[(]*:?([\w./?-]+)\W*$/.exec(span?.source.text.slice(span.start, span.end) ?? "") ?? [];
  return name === undefined ? lookupsAt(span) : [name];
}
