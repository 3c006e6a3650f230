// What writing TOML and reading it as a layer both need.
import { checkDepth, currentLimits } from "../../diagnostics/budget.js";
import { failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { closingQuote, lineEnd } from "../characters.js";
import { libraryFailure } from "../readers/document.js";
import { checkRoomForItems } from "../readers/room.js";

const STARTS_ITEM = /[,=.[{]/g;

export const smolToml = (): typeof import("smol-toml") => require("smol-toml");

export interface TomlString {
  /** One quote or three. */
  readonly delimiter: string;
  readonly bodyStart: number;
  readonly bodyEnd: number;
  readonly end: number;
}

/** The string that starts at `start`. One that is never closed runs to the end of its line, or of the text. */
export function scanString(text: string, start: number): TomlString {
  const quote = text.charAt(start);
  const delimiter = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  const bodyStart = start + delimiter.length;
  const nextQuote = (from: number): number => {
    const found = quote === '"' ? closingQuote(text, from) : text.indexOf(quote, from);
    return found < 0 ? text.length : found;
  };
  let bodyEnd = nextQuote(bodyStart);
  if (delimiter === quote) bodyEnd = bodyStart + lineEnd(text.slice(bodyStart, bodyEnd), 0);
  else {
    while (bodyEnd < text.length && !text.startsWith(delimiter, bodyEnd)) bodyEnd = nextQuote(bodyEnd + 1);
    // One or two quotes just before the closing three are text.
    for (let extra = 0; extra < 2 && text[bodyEnd + 3] === quote; extra++) bodyEnd++;
  }
  const end = text.startsWith(delimiter, bodyEnd) ? bodyEnd + delimiter.length : bodyEnd;
  return { delimiter, bodyStart, bodyEnd, end };
}

/** Throws unless `text`, which is as long as the source's, passes smol-toml. */
export function checkSyntax(source: Source, text: string): void {
  checkRoomForItems(source, 0, text, STARTS_ITEM);
  const { parse, TomlError } = smolToml();
  try {
    parse(text, { integersAsBigInt: "asNeeded", maxDepth: currentLimits().depth });
  } catch (caught) {
    if (!(caught instanceof TomlError)) throw caught;
    let lineStart = 0;
    for (let line = 1; line < caught.line; line++) lineStart = text.indexOf("\n", lineStart) + 1;
    const offset = Math.min(lineStart + caught.column - 1, text.length);
    // The further lines of the message show the file.
    const complaint = caught.message.replace(/^Invalid TOML document: |\n.*/gs, "");
    if (complaint.includes("nested")) checkDepth(Number.POSITIVE_INFINITY, "the data is", source.span(offset));
    if (complaint.includes("redefine")) {
      const message = "this key or table is already defined";
      throw failure({ code: "duplicate-key", message, span: source.span(offset), help: ["remove one of them"] });
    }
    throw libraryFailure(source, offset, complaint);
  }
}
