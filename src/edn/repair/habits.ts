// Help for what JSON, YAML, TOML and .env files allow, in EDN that has failed to parse.
import type { Problem } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { Tokens } from "./tokens.js";

const COMMENT_HELP = "a comment starts with ;";
const EQUALS_HELP = "EDN has no =; write {:key value}, with the colon first and a space between";
const COLON_HELP = "EDN has no colon after a key; write {:key value}, with the colon first and a space between";
const FOREIGN_COMMENT = /^(?:#+[ \t]+\S|\/\/|\/\*)/;
const wordsAfterHashPattern = (): RegExp => /^#\p{L}+:?(?: +\p{L}+){2}/u;
const LOOK_AHEAD = 80;

/** The reader's problem, if it stopped right at such a habit. No bracket is to blame then. */
export function habitAtFailure(source: Source, problem: Problem): Problem | undefined {
  if (problem.span === undefined || problem.code !== "edn-syntax") return undefined;
  const { start } = problem.span;
  const rest = source.text.slice(start, start + LOOK_AHEAD);
  const isAfterSpace = source.text.charAt(start - 1).trim() === "";
  return isAfterSpace && FOREIGN_COMMENT.test(rest) ? { ...problem, help: [COMMENT_HELP] } : undefined;
}

function habitOf(token: Tokens, isKeyPlace: boolean): { message: string; help: string } | undefined {
  if (token.kind === "string" || token.kind === "comment") return undefined;
  const rest = token.text.slice(token.start, token.start + LOOK_AHEAD);
  if (FOREIGN_COMMENT.test(rest) || wordsAfterHashPattern().test(rest)) {
    return { message: "this does not start a comment", help: COMMENT_HELP };
  }
  const { written } = token;
  if (written === "=" || written === "=>" || (isKeyPlace && /^:?[\w.-]+=/.test(written))) {
    return { message: "an = follows a key", help: EQUALS_HELP };
  }
  if (isKeyPlace && /^:?[\w.-]+:(?!\/)/.test(written)) return { message: "a colon follows a key", help: COLON_HELP };
  return written === ":" ? { message: "a colon follows a key", help: COLON_HELP } : undefined;
}

/** The first habit outside a call, where the reader's problem shows only what came of it. */
export function habitBehind(source: Source, problem: Problem): Problem | undefined {
  const isPairingProblem = /has no value$|^a second form|stands twice|is not a keyword$/.test(problem.message);
  if (!isPairingProblem || problem.span === undefined) return undefined;
  const failedLine = source.positionOf(problem.span.start).line;
  const open: string[] = [];
  let followsOpener = false;
  for (const token = new Tokens(source.text); token.next(); ) {
    const { kind } = token;
    if (kind === "opener") open.push(token.written);
    else if (kind === "closer") open.pop();
    else if ((open.at(-1) ?? "{") === "{") {
      const habit = habitOf(token, token.startsLine || followsOpener);
      const distance = habit === undefined ? Infinity : Math.abs(source.positionOf(token.start).line - failedLine);
      if (habit !== undefined && token.start === problem.span.start) return { ...problem, help: [habit.help] };
      if (habit !== undefined && distance <= 1) {
        const span = source.span(token.start, token.end);
        return { code: "edn-syntax", message: habit.message, span, help: [habit.help], secret: source.sensitive };
      }
    }
    followsOpener = kind === "opener";
  }
  return undefined;
}
