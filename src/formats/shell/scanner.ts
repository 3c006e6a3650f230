import { matchEnd } from "../characters.js";
import { commentEscape } from "../comments.js";
import { HOLE, unsafePlace } from "../draft.js";
import { type HereDocument, protectBody, scanBody, scanOperator } from "./here-document.js";
import { inHereDocument, isOrdinary, singleQuoted, variableName } from "./quoting.js";
import { WordScanner } from "./word-scanner.js";

const WORD_END = " \t\n;&|<>()";
const ASSIGNED_NAME = /[\w\0]+(?=\+?=)/y;
/** After one of these, the next word may still be an assignment or a keyword. */
const KEEPS_COMMAND_START =
  /^(?:if|then|elif|else|while|until|do|for|time|[!{]|export|readonly|local|declare|typeset|-\w+)$/;
const KEYWORD = /^(?:if|then|elif|else|fi|while|until|do|done|for|in|case|esac|select|function|time|coproc)$/;

/** Walks a script as `sh` and `bash` read it, and quotes each value for the place where it stands. */
export class ShellScanner extends WordScanner {
  private pending: HereDocument[] = [];

  fill(): void {
    this.scanCommands(this.text.length, false);
  }

  protected scanCommands(limit: number, isSubstitution: boolean): void {
    const { text } = this;
    const outerPending = this.pending;
    this.pending = [];
    let atCommand = true;
    let brackets = 0;
    // In a `case`, a closing bracket ends a pattern.
    let cases = 0;
    while (this.position < limit) {
      const start = this.position;
      const char = text.charAt(start);
      if (char === "#") this.scanComment(limit);
      else if (text.startsWith("\\\n", start)) this.position += 2;
      else if (text.startsWith("<<<", start)) this.position += 3;
      else if (text.startsWith("<<", start)) this.scanHereOperator();
      else if (text.startsWith("((", start) && atCommand) this.scanArithmetic(limit);
      else if (WORD_END.includes(char)) {
        this.position++;
        if (char === "\n") this.scanHereBodies(limit);
        else if (char === "(") brackets++;
        else if (char === ")" && brackets > 0) brackets--;
        else if (char === ")" && isSubstitution && cases === 0) break;
        atCommand ||= "\n;&|()".includes(char);
      } else {
        const isAssignment: boolean = atCommand && this.scanAssignedName();
        this.scanWord(limit, atCommand && !isAssignment);
        const word = text.slice(start, this.position);
        if (atCommand && word === "case") cases++;
        else if (atCommand && word === "esac" && cases > 0) cases--;
        atCommand &&= isAssignment || KEEPS_COMMAND_START.test(word);
      }
    }
    this.pending = [...outerPending, ...this.pending];
  }

  private scanComment(limit: number): void {
    const start = this.position;
    const lineBreak = this.text.indexOf("\n", start);
    this.fillTo(lineBreak < 0 ? limit : Math.min(lineBreak, limit), commentEscape(this.draft, start, "#"));
  }

  /** Whether the word here is `NAME=…`. A name cannot be quoted, so its values must be fit as they are. */
  private scanAssignedName(): boolean {
    const { draft, position: start } = this;
    const end = matchEnd(ASSIGNED_NAME, this.text, start);
    if (draft.hasHole(start, end)) draft.rewrite(start, end, () => variableName(draft.joined(start, end)));
    this.position = end;
    return end > start;
  }

  private scanWord(limit: number, isCommand: boolean): void {
    const { text } = this;
    let inUserName = false;
    let inPattern = false;
    const quoteIfNeeded = (value: string, hole: number): string => {
      const next = text.charAt(hole + 1);
      const changesMeaning =
        inUserName ||
        next === "~" ||
        (inPattern && /\W/.test(value)) ||
        // Digits there would name a file descriptor.
        ((next === "<" || next === ">") && /^\d+$/.test(value)) ||
        (isCommand && (value.includes("=") || KEYWORD.test(value)));
      return isOrdinary(value) && !changesMeaning ? value : singleQuoted(value);
    };
    while (this.position < limit && !WORD_END.includes(text.charAt(this.position))) {
      const char = text[this.position];
      inUserName = char === "~" || (inUserName && char !== "/");
      inPattern ||= char === "{" || char === "[";
      if (char === HOLE) this.fillTo(this.position + 1, quoteIfNeeded);
      else this.scanPart(limit, "both");
    }
  }

  private scanHereOperator(): void {
    const document = scanOperator(this.text, this.position);
    const message = "this tag stands in the word that ends a here-document";
    this.draft.refuse(document.start, document.end, unsafePlace(message, "use a fixed word, such as EOF"));
    this.pending.push(document);
    this.position = document.end;
  }

  private scanHereBodies(limit: number): void {
    for (const document of this.pending.splice(0)) {
      const body = scanBody(this.text, document, this.position, limit);
      if (this.draft.hasHole(body.start, body.end)) {
        protectBody(this.draft, document, body);
        if (document.isQuoted) this.fillTo(body.end, (value) => value);
        else this.scanExpanded(body.end, inHereDocument);
      }
      this.position = Math.min(body.lineEnd + 1, limit);
    }
  }
}
