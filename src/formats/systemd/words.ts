// The settings whose value systemd splits into words: Environment= and the command lines.
import { userText } from "../../diagnostics/user-text.js";
import { EdnMap } from "../../edn/values.js";
import { Datum } from "../datum.js";
import { type Draft, HOLE, unsafePlace } from "../draft.js";
import { variableName } from "../shell/quoting.js";
import { itemsAt, textOf, textOnly } from "../untyped.js";
import {
  checkNoOpenEscape,
  checkNoOpenSpecifier,
  followsSingle,
  hexEscape,
  inQuotes,
  needsQuotes,
  oneWord,
  withoutSpecifiers,
  withoutVariables,
} from "./escaping.js";
import { type Stretch, type Word, wordsOf } from "./lines.js";

const PREFIXES = /^["']?([-@:+!|]*)/;
/** How far before a tag the template's text is looked at. */
const REACH = 200;

/** Makes a value's text mean itself to all that systemd does with a word after it has taken the quotes off. */
type Protect = (text: string, hole: number) => string;

export function fillEnvironment(draft: Draft, value: readonly Stretch[]): void {
  for (const word of wordsOf(draft.text, value)) {
    if (word.quotes.size === 0) continue;
    const whole = word.end - word.start === 1 ? draft.valueAt(word.start) : null;
    writeWord(draft, word, withoutSpecifiers, () => {
      const items = whole instanceof EdnMap ? assignmentsOf(whole) : itemsOf(draft, word);
      for (const assignment of items ?? [unquoted(draft, word)]) checkAssignment(assignment);
      return items?.map(withoutSpecifiers);
    });
  }
}

function assignmentsOf(map: EdnMap): string[] {
  const { shape } = new Datum(map);
  return shape.kind === "map" ? shape.entries.map(({ name, datum }) => `${variableName(name)}=${textOf(datum)}`) : [];
}

/** The start of a word as far as its `=`, roughly as systemd reads it. A specifier counts as a letter. */
function unquoted(draft: Draft, { start, end }: Word): string {
  const template = draft.text.slice(start, end);
  const equals = template.indexOf("=");
  const head = (equals < 0 ? template : template.slice(0, equals)).replace(/["']/g, "").replace(/%\w/g, "x");
  // The template's own name is its author's business.
  if (!head.includes(HOLE)) return "x=";
  const text = draft.joined(start, end, undefined, head);
  return equals < 0 ? text : `${variableName(text)}=`;
}

/** systemd would drop anything else, and start the service without it. */
function checkAssignment(text: string): void {
  const equals = text.indexOf("=");
  if (equals >= 0) variableName(text.slice(0, equals));
  else throw unsafePlace("each word of Environment= must be NAME=value", "write NAME={{…}}, or give the tag a map");
}

export function fillCommands(draft: Draft, value: readonly Stretch[]): void {
  let prefixes: string | undefined;
  for (const word of wordsOf(draft.text, value)) {
    const template = draft.text.slice(word.start, word.end);
    if (template === ";") prefixes = undefined;
    else if (prefixes === undefined) {
      prefixes = PREFIXES.exec(template)?.[1] ?? "";
      if (word.quotes.size > 0) fillProgram(draft, word, prefixes);
    } else if (word.quotes.size > 0) {
      const protect = argumentProtection(draft, prefixes);
      writeWord(draft, word, protect, () => itemsOf(draft, word)?.map((item) => protect(item, word.start)));
    }
  }
}

/** The prefix `:` switches variables off. */
function argumentProtection({ text }: Draft, prefixes: string): Protect {
  if (prefixes.includes(":")) return withoutSpecifiers;
  return (value, hole) => {
    checkNoOpenVariable(text, hole, value);
    return withoutVariables(withoutSpecifiers(value));
  };
}

function checkNoOpenVariable(text: string, hole: number, value: string): void {
  const open = /\$(\{?)[\w\0]*$/.exec(text.slice(Math.max(hole - REACH, 0), hole));
  if (open === null || !followsSingle("$", text, hole - open[0].length + 1)) return;
  if (open[1] === "{" && /^\w+$/.test(value)) return;
  throw unsafePlace(
    "the $ before this tag would make the value a part of a variable's name",
    "for a dollar sign, write $$; to end the name, write ${NAME}",
  );
}

/** The first word of a command. systemd looks for no variables in the program's path. */
function fillProgram(draft: Draft, word: Word, prefixes: string): void {
  const { start, end } = word;
  const hole = start + prefixes.length;
  const isWhole = end === hole + 1 && draft.text[hole] === HOLE;
  writeWord(draft, word, withoutSpecifiers, () => {
    const items = isWhole ? itemsAt(draft, hole) : undefined;
    if (items === undefined) {
      const shape = draft.text
        .slice(start, end)
        .replace(PREFIXES, "")
        .replace(/["'\\]/g, "");
      checkProgram(draft.joined(start, end, undefined, shape));
      return undefined;
    }
    const [program = "", ...rest] = items;
    const protect = argumentProtection(draft, prefixes);
    return [prefixes + withoutSpecifiers(checkProgram(program)), ...rest.map((item) => protect(item, hole))];
  });
}

function checkProgram(path: string): string {
  if (/^[-@:+!|]/.test(path)) {
    throw unsafePlace(
      `systemd would take the ${userText(path.charAt(0))} at the start of this program for a prefix`,
      "write the prefix in the template, before the tag",
    );
  }
  if (path === "" || path === ";" || /[\0-\x1f\x7f"'\\]/.test(path)) {
    throw unsafePlace(
      "systemd takes no program whose path is empty, or holds a quote, a backslash or a control character",
      "for a whole command line, use a vector of its words",
    );
  }
  if (/\s-|\s\//.test(path)) {
    throw unsafePlace(
      "this value is one word, so systemd would take all of it for the program's path",
      'for a whole command line, use a vector of its words, such as ["/bin/app" "--flag"], or write {{{…}}}',
    );
  }
  return path;
}

function itemsOf(draft: Draft, { start, end }: Word): string[] | undefined {
  return end - start === 1 ? itemsAt(draft, start) : undefined;
}

/** `severalWords` checks the word, and gives the protected words that take its place if it holds a collection. */
function writeWord(draft: Draft, word: Word, protect: Protect, severalWords: () => string[] | undefined): void {
  const { start, end } = word;
  if (draft.holesIn(start, end).length > word.quotes.size) {
    const message = "this tag stands in quotes that a comment with a tag interrupts";
    for (const hole of word.quotes.keys()) draft.refuse(hole, hole + 1, unsafePlace(message, "move the comment"));
    return;
  }
  draft.rewrite(start, end, () => severalWords()?.map(oneWord).join(" ") ?? wordText(draft, word, protect));
}

function wordText(draft: Draft, { start, end, quotes }: Word, protect: Protect): string {
  const { text } = draft;
  const withValues = (escapeText: Protect): string =>
    draft.joined(
      start,
      end,
      textOnly(draft, (value, hole) => {
        checkNoOpenEscape(text, hole);
        checkNoOpenSpecifier(text, hole);
        return escapeText(protect(value, hole), hole);
      }),
    );

  if (!/["']/.test(text.slice(start, end))) {
    const bare = withValues((value) => value);
    const hasSyntax = [...quotes.keys()].some((hole) => needsQuotes(`x${draft.textAt(hole)}`));
    return hasSyntax || /^[#;]|^$/.test(bare) ? `"${withValues((value) => inQuotes(value, '"'))}"` : bare;
  }
  return withValues((value, hole) => {
    const quote = quotes.get(hole);
    if (!quote) return oneWord(value);
    const escaped = inQuotes(value, quote);
    return startsLine(text, hole) ? guardLineStart(escaped, text.slice(hole + 1, end)) : escaped;
  });
}

/** Whether only white space, and values that may be empty, stand before the hole on its line. */
function startsLine(text: string, hole: number): boolean {
  return /(?:^|[\r\n])[ \t\0]*$/.test(text.slice(Math.max(hole - REACH, 0), hole));
}

/** Even inside quotes, a line that starts with `#` or `;` is a comment. */
function guardLineStart(escaped: string, rest: string): string {
  if (escaped === "" && /^[ \t]*[#;]/.test(rest)) {
    throw unsafePlace("with this empty value, the line would be a comment", "move the tag to the line before");
  }
  return escaped.replace(/^[ #;]/, hexEscape);
}
