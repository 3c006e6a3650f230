import { type Event, parseEvents, YAMLException } from "js-yaml";
import { checkDepth, currentLimits } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { libraryFailure, syntaxFailure } from "../readers/document.js";
import { checkRoomForItems } from "../readers/room.js";

const yamlPackage = (): typeof import("yaml") => require("yaml");

const UNDER_INDENTED = "deficient indentation";
/** What may start an item or a document. A `:` or a `?` brings a key too, so the character before it also matches. */
const STARTS_ITEM = /[,[{]|-(?!\S)|\n\.\.\.|.(?=[:?][\s,\]}])|[:?](?=[\s,\]}])|["'\]}]:/gs;

/** The parser's events for `text`, which starts at `offset` in `source`. Their own offsets count from there. */
export function parseYaml(source: Source, text: string, offset: number): Event[] {
  checkRoomForItems(source, offset, text, STARTS_ITEM);
  // The parser also counts the scalar at the bottom, and a key that it tries first.
  const maxDepth = currentLimits().depth + 2;
  return withYamlErrors(source, offset, () => {
    try {
      return parseEvents(text, { maxDepth });
    } catch (caught) {
      if (!(caught instanceof YAMLException && caught.reason === UNDER_INDENTED)) throw caught;
      return parseEvents(withClosersMovedUp(text), { maxDepth });
    }
  });
}

/**
 * People put a closing bracket straight under its key, and other parsers take that, but js-yaml does not. Each
 * bracket changes places with the white space and comments before it, so every value keeps its offsets.
 */
function withClosersMovedUp(text: string): string {
  const { CST, Lexer } = yamlPackage();
  const parts: string[] = [];
  let gap = "";
  let isScalar = false;
  for (const token of new Lexer().lex(text.replace(/\r(?!\n)/g, "\n"))) {
    const type: string | null = isScalar ? null : CST.tokenType(token);
    isScalar = type === "scalar";
    if (type === "scalar" || type === "doc-mode" || type === "flow-error-end") continue;
    if (type === "space" || type === "newline" || type === "comment") gap += token;
    else if (type === "flow-seq-end" || type === "flow-map-end") parts.push(token);
    else {
      parts.push(gap, token);
      gap = "";
    }
  }
  const moved = parts.join("") + gap;
  return moved.length === text.length ? moved : text;
}

/** Does `work` on a text that starts at `offset` in `source`, and turns the library's error into a `Failure`. */
export function withYamlErrors<T>(source: Source, offset: number, work: () => T): T {
  try {
    return work();
  } catch (caught) {
    // A bad % escape in a tag reaches `decodeURIComponent`.
    if (caught instanceof URIError) throw libraryFailure(source, offset, "a tag holds a bad % escape");
    if (!(caught instanceof YAMLException)) throw caught;
    const position = Math.min(offset + (caught.mark?.position ?? 0), source.text.length);
    if (caught.reason.includes("maxDepth")) checkDepth(Number.POSITIVE_INFINITY, "the data is", source.span(position));
    if (caught.reason === "duplicated mapping key") {
      const message = "this key stands twice in its map";
      throw failure({ code: "duplicate-key", message, span: source.span(position), help: ["remove one of them"] });
    }
    if (caught.reason === UNDER_INDENTED) {
      const message = "this line is inside brackets or quotes, and is not indented deeper than their key";
      throw syntaxFailure(source, position, message, "indent it, or close the bracket or the quote before it");
    }
    throw libraryFailure(source, position, caught.reason);
  }
}
