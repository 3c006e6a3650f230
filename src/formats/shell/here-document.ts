import { isEscaped } from "../characters.js";
import type { Draft } from "../draft.js";

/** A `<<WORD` whose body starts on the next line. */
export interface HereDocument {
  /** From the first `<` to the end of the word. */
  readonly start: number;
  readonly end: number;
  readonly terminator: string;
  /** Whether the word has quotes, so that nothing in the body is expanded. */
  readonly isQuoted: boolean;
  readonly stripsTabs: boolean;
}

export interface Body {
  readonly start: number;
  /** Where the terminator's line starts and ends. */
  readonly end: number;
  readonly lineEnd: number;
}

const OPERATOR = /<<(-?)[ \t]*((?:'[^']*'|"[^"]*"|\\.|[^ \t\n;&|<>()'"\\])*)/y;
const QUOTING = /'([^']*)'|"([^"]*)"|\\(.)/g;

export function scanOperator(text: string, start: number): HereDocument {
  OPERATOR.lastIndex = start;
  const [whole = "<<", dash, word = ""] = OPERATOR.exec(text) ?? [];
  const terminator = word.replace(QUOTING, "$1$2$3");
  return { start, end: start + whole.length, terminator, isQuoted: terminator !== word, stripsTabs: dash === "-" };
}

export function scanBody(text: string, document: HereDocument, start: number, limit: number): Body {
  for (let lineStart = start, lineEnd = start; lineStart < limit; lineStart = lineEnd + 1) {
    const lineBreak = text.indexOf("\n", lineStart);
    lineEnd = lineBreak < 0 ? limit : Math.min(lineBreak, limit);
    const line = text.slice(lineStart, lineEnd);
    const continuesLine = !document.isQuoted && lineStart > start && isEscaped(text, lineStart - 1);
    if (!continuesLine && (document.stripsTabs ? line.replace(/^\t+/, "") : line) === document.terminator) {
      return { start, end: lineStart, lineEnd };
    }
  }
  return { start, end: limit, lineEnd: limit };
}

/**
 * No escape can stop a line from ending a here-document, or keep its tabs under `<<-`. So where a value has such a
 * line, the document gets another terminator, and porter strips the template's tabs itself.
 */
export function protectBody(draft: Draft, document: HereDocument, body: Body): void {
  const template = draft.text.slice(body.start, body.end);
  const stripped = document.stripsTabs ? template.replace(/(?<![^\n])\t+/g, "") : template;
  const shape = document.isQuoted ? stripped : stripped.replaceAll("\\\n", "");
  const content = `\n${draft.joined(body.start, body.end, undefined, shape)}`;
  const losesTabs = document.stripsTabs && content.includes("\n\t");
  // Inside $(…), bash also ends the document at a terminator that is followed by a bracket.
  const endsEarly = [`\n${document.terminator}\n`, `\n${document.terminator})`].some((line) => content.includes(line));
  if (!losesTabs && !endsEarly) return;

  const terminator = unusedTerminator(content);
  draft.replace(document.start, document.end, document.isQuoted ? `<<'${terminator}'` : `<<${terminator}`);
  if (body.lineEnd > body.end) draft.replace(body.end, body.lineEnd, terminator);
  if (!document.stripsTabs) return;
  for (const { index, 0: tabs } of template.matchAll(/(?<![^\n])\t+/g)) {
    draft.replace(body.start + index, body.start + index + tabs.length, "");
  }
}

function unusedTerminator(content: string): string {
  const taken = new Set(content.match(/END_\d+/g));
  let number = 1;
  while (taken.has(`END_${number}`)) number++;
  return `END_${number}`;
}
