// Help for a tag that is written as in Handlebars, Jinja or Go templates: porter's spelling of that very tag.
import { userText } from "../diagnostics/user-text.js";
import { expressionSpelling } from "./foreign-expressions.js";
import type { Delimiters } from "./nodes.js";
import type { RawTag } from "./scan-tags.js";

const LONGEST_HABIT = 400;
const TRIM_MARKS = /^(?:-\s+|-(?=[.$a-z])|~\s*)|(?:\s+-|\s*~)$/g;
const TRIMS = "no mark trims white space: a line that holds only section tags leaves no trace";
/** Calls that give text in the output's own syntax, which must not be escaped again. */
const GIVES_SYNTAX = /^\(porter\/(?:json|yaml|toml|indent) /;

/** Puts a tag's content between the template's delimiters. */
type Tag = (content: string) => string;

interface Habit {
  /** Matches the tag's sigil and name. Its groups are given to `help`. */
  readonly pattern: RegExp;
  readonly help: (tag: Tag, ...parts: string[]) => string[];
}

const HABITS: readonly Habit[] = [
  { pattern: /^\/\*(.*)\*\/$/s, help: (tag, text) => [`write ${tag(`!${text}`)}`] },
  {
    pattern: /^<\s*(\S+)$/,
    help: (tag, name) => [`there is no inheritance: put what templates share in partials, as in ${tag(`>${name}`)}`],
  },
  {
    pattern: /^\$([\w-]+)$/,
    help: (tag, name) => [
      `there is no inheritance, and there are no variables: write a value as ${tag(name)}, and a partial as ${tag(`>${name}`)}`,
    ],
  },
  {
    pattern: /^(?:include|template)\s+["']([^"']+)["']/,
    help: (tag, name) => [`write ${tag(`>${name}`)}: a partial is a file, and takes the indentation of its line`],
  },
  {
    pattern: /^(?:define|block)\s+["']([^"']+)["']/,
    help: (tag, name) => [`put this part in a file of its own, and include it with ${tag(`>${name}`)}`],
  },
  { pattern: /^end(?:if|for)?$/, help: (tag) => [`write ${tag("/")}, which closes the innermost section`] },
  { pattern: /^(?:else|\^)$/, help: (tag) => [`write ${tag("else")} directly inside ${tag("#if x")} … ${tag("/if")}`] },
  { pattern: /^(?:else\s*if|elsif|elif)(?![\w-])\s*(.+)$/s, help: elseIfHelp },
  { pattern: /^(?:#|(\^))?if(?![\w-])\s*(.+)$/s, help: ifHelp },
  { pattern: /^#?unless\s+(.+)$/s, help: unlessHelp },
  { pattern: /^with\s+(.+)$/s, help: goWithHelp },
  { pattern: /^#with\s+(.+?)(?:\s+as\s+\|.*)?$/s, help: (tag, text) => [`write ${section(tag, "#", nameFor(text))}`] },
  { pattern: /^range\s+\$\w+\s*,\s*\$\w+\s*:=(.+)$/s, help: loopHelp },
  { pattern: /^(?:#?each|range)(?:\s+(?:\$\w+\s*:=)?(.+?)(?:\s+as\s+\|.*)?)?$/s, help: loopHelp },
  { pattern: /^#?for\s.+?\sin\s(.+?)(?:\.items\(\))?$/s, help: loopHelp },
  { pattern: /^(.+?)\|\s*quote$/s, help: quotedHelp },
  { pattern: /^(toYaml\s.+?|.+?\|\s*toYaml\s*)\|\s*n?indent\s+\d+$/s, help: indentedYamlHelp },
  { pattern: /^&?(.+?)\|\s*(?:safe|raw)$/s, help: (tag, text) => valueHelp(tag, "&", text) },
  { pattern: /^([#^&/]?)(.+)$/s, help: valueHelp },
];

/** For a tag that cannot be read, or whose name is missing. Empty if it is no habit that porter knows. */
export function habitHelp({ sigil, name, delimiters }: Pick<RawTag, "sigil" | "name" | "delimiters">): string[] {
  if (name.length > LONGEST_HABIT || sigil === ">") return [];
  const trimmed = name.replace(TRIM_MARKS, "");
  const written = sigil.length === 1 ? sigil + trimmed : trimmed;
  for (const { pattern, help } of HABITS) {
    const match = pattern.exec(written);
    if (match === null) continue;
    const lines = help(tagIn(delimiters), ...match.slice(1).map((part) => part ?? ""));
    return trimmed === name ? lines : [...lines, TRIMS];
  }
  return [];
}

function tagIn([open, close]: Delimiters): Tag {
  return (content) => {
    const isTriple = content.startsWith("&") && open === "{{";
    return open + userText(isTriple ? `{${content.slice(1)}}` : content) + close;
  };
}

/** A stand-in, where porter cannot say the name. */
function nameFor(text: string): string {
  return expressionSpelling(text)?.inTag ?? "name";
}

function section(tag: Tag, sigil: string, name: string): string {
  return `${tag(sigil + name)} … ${tag(name.startsWith("(") ? "/" : `/${name}`)}`;
}

/** A broken test in porter's own syntax, of which its own error says more. */
function isOwnSyntax(text: string): boolean {
  return /^[([:@]|\*$/.test(text) && expressionSpelling(text) === undefined;
}

function ifHelp(tag: Tag, inverted: string, text: string): string[] {
  if (isOwnSyntax(text)) return [];
  const negated = inverted === "" ? /^(?:not\s+|!\s*)([^\s()]+)$/.exec(text)?.[1] : undefined;
  if (negated !== undefined) return ifHelp(tag, "^", negated);
  const [, not, empty] = /^(not\s*)?\(?\s*empty\s+([^\s()]+)\s*\)?$/.exec(text) ?? [];
  if (empty !== undefined && inverted === "") return ifHelp(tag, not === undefined ? "^" : "", empty);
  return [`write ${tag(`${inverted || "#"}if ${nameFor(text)}`)} … ${tag("/if")}`];
}

/** Go's `with` skips "" and {}, which a section does not. */
function goWithHelp(tag: Tag, text: string): string[] {
  const name = nameFor(text);
  return [`write ${tag(`#if ${name}`)} … ${tag("/if")}, and name the value again inside, as ${tag(name)}`];
}

function elseIfHelp(tag: Tag, text: string): string[] {
  if (isOwnSyntax(text)) return [];
  return [`write ${tag(`else if ${nameFor(text)}`)} directly inside ${tag("#if x")} … ${tag("/if")}`];
}

function unlessHelp(tag: Tag, text: string): string[] {
  const name = nameFor(text);
  return [`write ${section(tag, "^", name)}, or ${tag(`^if ${name}`)} … ${tag("/if")} to take "" and {} as false too`];
}

function loopHelp(tag: Tag, text: string): string[] {
  const name = nameFor(text);
  const help = [`write ${section(tag, "#", name)}, in which ${tag(".")} is the item`];
  if (/^[\w-][\w.-]*$/.test(name)) help.push(`for a map, write ${section(tag, "#", `${name}.*`)}, with ${tag("@key")}`);
  return help;
}

function quotedHelp(tag: Tag, text: string): string[] {
  const name = expressionSpelling(text)?.inTag;
  if (name === undefined) return valueHelp(tag, "", `${text} | quote`);
  return [`write "${tag(name)}", with those quotes: the output's format escapes the value inside them`];
}

function indentedYamlHelp(tag: Tag, text: string): string[] {
  const help = valueHelp(tag, "", text.trim());
  return help.length === 0
    ? []
    : [...help, "put it alone on its line: in YAML, its further lines get that indentation"];
}

function valueHelp(tag: Tag, sigil: string, text: string): string[] {
  const name = expressionSpelling(text)?.inTag;
  if (name === undefined) {
    const hasPipe = /^[^(].*\|\s*\w/s.test(text);
    return hasPipe ? [`there are no pipes: call a function in parentheses, as in ${tag("(str/trim [:name])")}`] : [];
  }
  // A bare literal is no tag, and a tag in porter's own syntax has its own error.
  if (/^["\d-]/.test(name) || text.startsWith("(") || (text.startsWith("[") && name === text)) return [];
  const help = [`write ${tag((sigil === "" && GIVES_SYNTAX.test(name) ? "&" : sigil) + name)}`];
  if (text.includes("../")) help.push("a name is sought from the innermost section outward");
  if (name.includes("(porter/indent "))
    help.push("put it where its first line belongs: porter/indent moves the others");
  return help;
}
