// Checks that an output is well formed. It may have any number of roots, as a file that another includes may.
import type { SaxesParser } from "saxes";
import { type Failure, failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { syntaxFailure } from "../readers/document.js";

const saxes = (): typeof import("saxes") => require("saxes");

interface Element {
  readonly name: string;
  readonly start: number;
}

const ABOUT_ROOTS = /only one root|must contain a root/;
const BARE_AMPERSAND = /&(?![^\s&;<>"']+;)/;
const ENTITY_DECLARATION = /<!ENTITY\s+([^\s%]+)/g;
/** A DOCTYPE that names a DTD, or uses a parameter entity, may declare entities where porter does not look. */
const DECLARES_ELSEWHERE = /^\s*[^\s[]+\s+(?:SYSTEM|PUBLIC)\b|%[\w.:-]+;/;
/** The encodings in which even ASCII text has other bytes. */
const UNLIKE_ASCII =
  /^(?:utf-?(?:16|32)|(?:iso-10646-)?ucs-?[24]|unicode$|ebcdic|(?:ibm|cp)-?0*(?:37|500|1047|114\d)$)/i;

export function validateXml(output: Source): void {
  new XmlCheck(output).run();
}

class XmlCheck {
  private readonly parser: SaxesParser = new (saxes().SaxesParser)({ position: false });
  private readonly open: Element[] = [];
  private lastClosed: Element | undefined;
  /** The end of the last piece of markup that was read without a fault. */
  private settled = 0;
  private knowsAllEntities = true;

  constructor(private readonly output: Source) {}

  run(): void {
    const { parser, output } = this;
    const settle = (): void => {
      this.settled = parser.position;
    };
    parser.on("xmldecl", ({ encoding }) => {
      if (encoding !== undefined) checkEncoding(output, encoding);
      settle();
    });
    parser.on("doctype", (doctype) => {
      for (const [, name = ""] of doctype.matchAll(ENTITY_DECLARATION)) parser.ENTITIES[name] = "";
      this.knowsAllEntities = !DECLARES_ELSEWHERE.test(doctype);
      settle();
    });
    parser.on("opentag", ({ name }) => {
      this.open.push({ name, start: this.lastBefore("<") });
      settle();
    });
    parser.on("closetag", () => {
      this.lastClosed = this.open.pop();
      settle();
    });
    parser.on("comment", settle);
    parser.on("cdata", settle);
    parser.on("processinginstruction", settle);
    parser.on("error", ({ message }) => {
      const isAllowed = ABOUT_ROOTS.test(message) || (message === "undefined entity." && !this.knowsAllEntities);
      if (!isAllowed) throw this.failureFor(message.replace(/\.$/, ""));
    });
    parser.write(output.text).close();
  }

  private lastBefore(char: string): number {
    return Math.max(this.output.text.lastIndexOf(char, this.parser.position - 1), 0);
  }

  private failureFor(complaint: string): Failure {
    const { output, lastClosed, settled } = this;
    const position = Math.min(this.parser.position, output.text.length);
    const unsettled = output.text.slice(settled, position);
    // The parser reads on from a lone & to the next semicolon, and complains only there.
    const ampersand = unsettled.split(/<[!?]/, 1).join("").search(BARE_AMPERSAND);
    if (ampersand >= 0) {
      return syntaxFailure(output, settled + ampersand, "this & starts no reference", "for an ampersand, write &amp;");
    }
    if (complaint === "undefined entity") {
      const help =
        "XML itself has only &amp; &lt; &gt; &quot; and &apos;: write the character, or its number as &#160;";
      return syntaxFailure(output, this.lastBefore("&"), "this entity is not declared", help);
    }
    if (complaint === "unexpected close tag" && lastClosed !== undefined) {
      return failure({
        code: "layer-syntax",
        message: `this closing tag does not match ${userText(`<${lastClosed.name}>`)}, which is still open`,
        span: output.span(this.lastBefore("<")),
        notes: [{ message: "it is opened here", span: output.span(lastClosed.start) }],
      });
    }
    const unclosed = this.open.at(-1);
    if (complaint.startsWith("unclosed tag") && unclosed !== undefined) {
      return syntaxFailure(output, unclosed.start, `${userText(`<${unclosed.name}>`)} is never closed`);
    }
    const offset = complaint.startsWith("text data") ? settled + unsettled.search(/[^\s>]|$/) : position - 1;
    // After a colon, the parser quotes the output.
    return syntaxFailure(output, Math.max(offset, 0), complaint.replace(/(?<=: ).*/s, userText));
  }
}

/** The output's bytes are UTF-8, which most encodings share as long as the text is ASCII. */
function checkEncoding(output: Source, encoding: string): void {
  if (/^utf-?8$/i.test(encoding)) return;
  const declares = `the declaration says ${userText(encoding)}`;
  if (UNLIKE_ASCII.test(encoding)) {
    const offset = output.text.indexOf(encoding);
    throw syntaxFailure(output, offset, `${declares}, and porter writes UTF-8`, 'write encoding="UTF-8"');
  }
  const beyondAscii = output.text.search(/[^\0-\x7f]/);
  if (beyondAscii < 0) return;
  const help = 'write encoding="UTF-8", or the number of the character, as in &#233;';
  throw syntaxFailure(output, beyondAscii, `${declares}, and porter writes this character in UTF-8`, help);
}
