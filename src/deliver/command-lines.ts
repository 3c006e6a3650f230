// `--exec`: splits an output into commands and their words, and runs them.

import { Failure, type Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { toText } from "../edn/print.js";
import type { Host } from "../host/host.js";
import type { Literal, Piece, RawInsertion } from "../template/pieces.js";

export interface CommandLine {
  readonly words: string[];
  /** Where its first word starts. */
  readonly span: Span;
  /** Whether the program's name holds a secret. */
  secret: boolean;
}

/** A value put in by `{{…}}` stays inside its one word. Only the template's text and `{{{…}}}` are split. */
export function splitCommands(pieces: readonly Piece[]): CommandLine[] {
  const splitter = new Splitter();
  for (const piece of pieces) {
    if (piece.kind === "value") splitter.append(toText(piece.value), piece.span, piece.secret);
    else splitter.scan(piece);
  }
  splitter.endLine();
  if (splitter.problems.length > 0) throw new Failure(splitter.problems);
  return splitter.lines;
}

class Splitter {
  readonly lines: CommandLine[] = [];
  readonly problems: Problem[] = [];
  private line: CommandLine | undefined;
  private word: string | undefined;
  private quote: { char: string; span: Span } | undefined;
  private afterBackslash = false;

  append(text: string, span: Span, secret: boolean): void {
    if (text.includes("\0")) {
      this.problems.push({ code: "bad-command", message: "a command cannot hold a null character", span });
    }
    this.line ??= { words: [], span, secret };
    if (this.line.words.length === 0) this.line.secret ||= secret;
    this.word = (this.word ?? "") + text;
    this.afterBackslash = false;
  }

  scan(piece: Literal | RawInsertion): void {
    const { text, span, secret } = piece;
    const isInSource = piece.kind === "literal" && span.end - span.start === text.length;
    for (let index = 0; index < text.length; index++) {
      this.take(text.charAt(index), isInSource ? span.source.span(span.start + index) : span, secret);
    }
  }

  private take(char: string, span: Span, secret: boolean): void {
    if (char === "\n" || char === "\r") this.endLine();
    else if (char === '"' && this.afterBackslash) {
      this.word = this.word?.slice(0, -1);
      this.append(char, span, secret);
    } else if (char === this.quote?.char) this.quote = undefined;
    else if (this.quote !== undefined) {
      this.append(char, span, secret);
      this.afterBackslash = char === "\\" && this.quote.char === '"';
    } else if (char === '"' || char === "'") {
      this.append("", span, secret);
      this.quote = { char, span };
    } else if (" \t\f\v".includes(char)) this.endWord();
    else this.append(char, span, secret);
  }

  private endWord(): void {
    if (this.word !== undefined) this.line?.words.push(this.word);
    this.word = undefined;
  }

  endLine(): void {
    if (this.quote !== undefined) {
      const help = ["each line is a command of its own, so a quote must close on its line"];
      this.problems.push({ code: "bad-command", message: "this quote is never closed", span: this.quote.span, help });
    }
    this.endWord();
    if (this.line?.words[0] === "") {
      this.problems.push({ code: "bad-command", message: "the program's name is empty", span: this.line.span });
    } else if (this.line !== undefined) this.lines.push(this.line);
    this.line = undefined;
    this.quote = undefined;
    this.afterBackslash = false;
  }
}

export interface FailedCommand {
  readonly status: number;
  readonly problem: Problem;
}

/** Runs each line in turn, and stops at the first that fails. */
export function runCommands(host: Host, lines: readonly CommandLine[]): FailedCommand | undefined {
  for (const { words, span, secret } of lines) {
    const [program = "", ...args] = words;
    const fault = host.runCommand(program, args);
    if (fault === undefined) continue;
    const help = /\s/.test(program) ? ["a value stays in one word; {{{…}}} is split into words"] : [];
    const message = `${userText(program)} ${fault.reason}`;
    return { status: fault.status, problem: { code: "command-failed", message, span, help, secret } };
  }
  return undefined;
}
