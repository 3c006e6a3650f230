// Finds the extent of a `|` or `>` scalar, and writes its values.
import { lineBreakAfter, lineEnd, matchEnd, wellFormed } from "../characters.js";
import { commentEscape } from "../comments.js";
import type { Draft } from "../draft.js";
import { escapeYaml, fitsBlock } from "./scalars.js";

export interface BlockScalar {
  readonly start: number;
  /** Such as `|2-`. */
  readonly header: string;
  /** The end of the header's line, and of the last line with content. */
  readonly headerEnd: number;
  readonly end: number;
  readonly parentIndent: number;
  readonly indent: number;
  /** How many line breaks follow the last line with content. */
  readonly finalBreaks: number;
}

const HEADER = /[|>](?:[1-9][-+]?|[-+][1-9]?)?(?=[ \t]+#|[ \t]*(?:[\r\n]|$))/y;
const SPACES = / */y;
const LINE_BREAK = /\r\n?|\n/y;
const DOCUMENT_MARKER = /(?:---|\.\.\.)(?![^ \t\r\n])/y;

export function isDocumentMarker(text: string, lineStart: number): boolean {
  return matchEnd(DOCUMENT_MARKER, text, lineStart) > lineStart;
}

/** Undefined if no header stands at `start`. */
export function scanBlockScalar(text: string, start: number, parentIndent: number): BlockScalar | undefined {
  const header = text.slice(start, matchEnd(HEADER, text, start));
  if (header === "") return undefined;
  const indicator = /\d/.exec(header)?.[0];
  let indent = indicator === undefined ? undefined : Math.max(parentIndent, 0) + Number(indicator);
  const headerEnd = lineEnd(text, start);
  let end = headerEnd;
  let finalBreaks = 0;
  for (let position = headerEnd; position < text.length; ) {
    const lineStart = matchEnd(LINE_BREAK, text, position);
    const spaces = matchEnd(SPACES, text, lineStart) - lineStart;
    position = lineEnd(text, lineStart);
    finalBreaks++;
    if (position === lineStart + spaces && spaces <= (indent ?? spaces)) continue;
    indent ??= Math.max(spaces, parentIndent + 1);
    if (spaces < indent || isDocumentMarker(text, lineStart)) break;
    end = position;
    finalBreaks = 0;
  }
  return { start, header, headerEnd, end, parentIndent, indent: indent ?? 0, finalBreaks };
}

/**
 * The scalar reads back as the template's text with the values in it. Where the block as written would lose
 * something, its header is mended; where no block can say the text, it becomes a double-quoted scalar.
 */
export function fillBlockScalar(draft: Draft, block: BlockScalar): void {
  const { start, header, headerEnd, end, indent } = block;
  const commentStart = start + header.length;
  const inComment = commentEscape(draft, commentStart, "#");
  const isSimple = (text: string): boolean => text !== "" && text.trim() === text && !text.includes("\n");
  const texts = draft.holesIn(headerEnd, end).map((hole) => draft.textAt(hole));

  if (!texts.every((text) => indent > 0 && isSimple(text) && fitsBlock(text))) {
    const lines = contentLines(draft.text, block);
    const isFolded = header.startsWith(">") && lines.length > 1;
    const body = draft.joined(headerEnd, end, wellFormed, isFolded ? foldLines(lines) : lines.join("\n"));
    const newHeader = isFolded ? undefined : literalHeader(block, body);
    if (newHeader === undefined) {
      const comment = draft.joined(commentStart, headerEnd, inComment);
      draft.rewrite(start, end, () => `"${escapeYaml(body + finalText(block, body))}"${comment}`);
      return;
    }
    draft.replace(start, commentStart, newHeader);
  }
  draft.fill(commentStart, headerEnd, inComment);
  const lineBreak = lineBreakAfter(draft.text, start);
  draft.fill(headerEnd, end, (text, hole) => {
    const lines = text.split("\n");
    const continues = !"\r\n".includes(draft.text.charAt(hole + 1));
    const needsIndent = (line: string, index: number): boolean =>
      index > 0 && (line !== "" || (continues && index === lines.length - 1));
    return lines.map((line, index) => (needsIndent(line, index) ? " ".repeat(indent) + line : line)).join(lineBreak);
  });
}

function contentLines(text: string, { headerEnd, end, indent }: BlockScalar): string[] {
  const lines = text.slice(headerEnd, end).split(/\r\n?|\n/);
  return lines.slice(1).map((line) => line.slice(indent));
}

/** A break between two lines that start with no white space is a space, or is dropped if empty lines follow it. */
function foldLines(lines: readonly string[]): string {
  let text = "";
  let breaks = 0;
  let previousFolds = false;
  for (const line of lines) {
    if (line !== "") {
      const folds = !/^[ \t]/.test(line);
      text += previousFolds && folds ? "\n".repeat(breaks - 1) || " " : "\n".repeat(breaks);
      text += line;
      previousFolds = folds;
      breaks = 0;
    }
    breaks++;
  }
  return text;
}

/** What the header adds after the last line. A plain `|` ends the text with a line break, unless the value did. */
function finalText({ header, finalBreaks }: BlockScalar, body: string): string {
  if (header.includes("+")) return "\n".repeat(finalBreaks);
  return header.includes("-") || body === "" || body.endsWith("\n") || finalBreaks === 0 ? "" : "\n";
}

/** The header under which `body`, written line by line, reads back; undefined if there is none. */
function literalHeader({ header, indent, parentIndent }: BlockScalar, body: string): string | undefined {
  const content = body.endsWith("\n") ? body.slice(0, -1) : body;
  const lastLine = content.slice(content.lastIndexOf("\n") + 1);
  if (indent === 0 || lastLine.trim() === "" || !fitsBlock(body)) return undefined;

  let indicator = /\d/.exec(header)?.[0] ?? "";
  if (indicator === "" && /^\n*[ \t]/.test(body)) {
    // Parsers disagree on what an indicator counts from at the top of a document.
    if (parentIndent < 0 || indent - parentIndent > 9) return undefined;
    indicator = String(indent - parentIndent);
  }
  const chomping = /[-+]/.exec(header)?.[0] ?? "";
  return `|${indicator}${chomping === "-" && content !== body ? "" : chomping}`;
}
