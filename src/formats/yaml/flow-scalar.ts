// Writes the values of a plain, single-quoted or double-quoted scalar.
import { lineBreakAfter, outsideEscapes, wellFormed } from "../characters.js";
import { checkedKey } from "../datum.js";
import { type Draft, unsafePlace } from "../draft.js";
import { inlineYaml } from "./encode.js";
import { canBePlain, escapeYaml, isPrintable, LONGEST_IMPLICIT_KEY, stringLiteral } from "./scalars.js";

export interface FlowScalar {
  readonly inFlow: boolean;
  /** Whether `!!str` stands before it. */
  readonly isText: boolean;
  /** If it is a key: how much an anchor or a tag takes before it, and the column at which all that starts. */
  readonly key: { readonly lead: number; readonly column: number } | undefined;
}

const LINE_BREAK = /[\r\n]/;
/** A value that means the same at the start or the end of a line, where YAML drops spaces and finds markers. */
const SAFE_AT_EDGES = /^\w(?:[\w ./@-]*\w)?$/;
const FOLD = /(?<![ \t])[ \t]*[\r\n][ \t\r\n]*/g;
const ESCAPE_OR_FOLD = /\\[\r\n][ \t\r\n]*|\\.[ \t]*[\r\n][ \t\r\n]*|\\.|(?<![ \t])[ \t]*[\r\n][ \t\r\n]*/g;

/** The scalar stands from `start` up to `end`, with its quotes if it has any. */
export function fillFlowScalar(draft: Draft, start: number, end: number, scalar: FlowScalar): void {
  const { key } = scalar;
  draft.rewrite(start, end, () => {
    const literal = literalOf(draft, start, end, scalar);
    if (key === undefined || literal.length + key.lead <= LONGEST_IMPLICIT_KEY) return literal;
    if (key.lead > 0) {
      throw unsafePlace("this key is too long to follow an anchor or a tag", "write it as an explicit key, after a ?");
    }
    return scalar.inFlow ? `? ${literal}` : `? ${literal}${lineBreakAfter(draft.text, end)}${" ".repeat(key.column)}`;
  });
}

function literalOf(draft: Draft, start: number, end: number, { inFlow, isText, key }: FlowScalar): string {
  if (end - start === 1 && !isText) {
    return inlineYaml(key === undefined ? draft.valueAt(start) : checkedKey(draft.presentValueAt(start)), inFlow);
  }
  const template = draft.text.slice(start, end);
  const keepsLines =
    !LINE_BREAK.test(template) || draft.holesIn(start, end).every((hole) => SAFE_AT_EDGES.test(draft.textAt(hole)));

  if (template.startsWith('"')) {
    const escapeText = outsideEscapes(draft, escapeYaml);
    return draft.joined(start, end, escapeText, keepsLines ? template : foldDoubleQuoted(template));
  }
  if (template.startsWith("'")) {
    if (keepsLines && draft.holesIn(start, end).every((hole) => isPrintable(draft.textAt(hole)))) {
      return draft.joined(start, end, (text) => text.replaceAll("'", "''"));
    }
    const shape = fold(template.slice(1, -1)).replaceAll("''", "'");
    return `"${escapeYaml(draft.joined(start, end, wellFormed, shape))}"`;
  }
  const text = draft.joined(start, end, wellFormed, fold(template));
  return keepsLines && canBePlain(text, inFlow) ? draft.joined(start, end) : stringLiteral(text, inFlow);
}

/** One line break becomes a space, and each further one `lineBreak`. */
function folded(whiteSpace: string, lineBreak: string): string {
  const breaks = whiteSpace.match(/\r\n?|\n/g)?.length ?? 0;
  return breaks === 1 ? " " : lineBreak.repeat(breaks - 1);
}

function fold(template: string): string {
  return template.replace(FOLD, (whiteSpace) => folded(whiteSpace, "\n"));
}

/** The same double-quoted scalar on one line. */
function foldDoubleQuoted(template: string): string {
  return template.replace(ESCAPE_OR_FOLD, (match) => {
    if (!LINE_BREAK.test(match)) return match;
    if (!match.startsWith("\\")) return folded(match, "\\n");
    const isJoin = LINE_BREAK.test(match.charAt(1));
    return isJoin ? folded(match, "\\n").trim() : match.slice(0, 2) + folded(match, "\\n");
  });
}
