// Reads what stands inside a tag.
import { isCall } from "../context/call-form.js";
import { LooseKey, type Step } from "../context/path.js";
import { POSITION_NAMES } from "../context/scope.js";
import { asFailure } from "../diagnostics/budget.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayList, ArrayVector } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { canonical } from "../edn/equality.js";
import { Reader } from "../edn/reader.js";
import { isSymbol, Keyword, Sym, type Value } from "../edn/values.js";
import type { Name, PathName } from "./nodes.js";

export const FOREIGN_HELP =
  "if this is meant for another tool, choose other delimiters for porter: --delimiters '<% %>'";
const DOTTED_NAME = /^[^\s"'`()[\]{}|,;$<>=.@-][^\s"'`()[\]{}|,;]*$/;
/** A plain keyword or a vector of them, as most tags are. */
const SIMPLE_EDN_NAME = /^(?::[\w-]+|\[(?::[\w-]+ )*:[\w-]+\])$/;
const ITEM: Name = { kind: "item" };

export interface ParsedName {
  readonly name: Name;
  readonly eachEntry: boolean;
}

/** Throws a `bad-tag` with no place; the caller knows the tag. */
export function parseName(source: Source, start: number, text: string): ParsedName {
  if (text === "") throw badTag("this tag is empty", FOREIGN_HELP);
  if (text === ".") return { name: ITEM, eachEntry: false };
  if (text === "*" || text === ".*") return { name: ITEM, eachEntry: true };
  if (text.startsWith("@")) return { name: parsePosition(text), eachEntry: false };
  if (SIMPLE_EDN_NAME.test(text)) return { name: keywordPath(text), eachEntry: false };
  if (/^[:[(]/.test(text)) return parseEdnName(readName(source, start, start + text.length));

  const parts = text.split(".");
  if (!DOTTED_NAME.test(text) || parts.includes("")) {
    const help = "a tag holds a name (db.host), a keyword (:host), a path ([:db :host]) or a call ((inc [:n]))";
    throw badTag(`${userText(text.slice(0, 80))} is not a name`, help, FOREIGN_HELP);
  }
  const eachEntry = parts.at(-1) === "*";
  const steps = parts.slice(0, eachEntry ? -1 : undefined).map((part) => new LooseKey(part));
  return { name: { kind: "path", steps, hasInnerSteps: false, isKeyword: false }, eachEntry };
}

export function badTag(message: string, ...help: string[]): Failure {
  return failure({ code: "bad-tag", message, help });
}

function parsePosition(text: string): Name {
  const position = POSITION_NAMES.find((name) => `@${name}` === text);
  if (position !== undefined) return { kind: "position", position };
  const known = POSITION_NAMES.map((name) => `@${name}`);
  throw badTag(`${userText(text)} is not a loop position`, ...didYouMean(text, known), `there are ${known.join(", ")}`);
}

function keywordPath(text: string): PathName {
  const isKeyword = text.startsWith(":");
  const steps = isKeyword ? [Keyword.of(text.slice(1))] : text.slice(2, -1).split(" :").map(Keyword.of);
  return { kind: "path", steps, hasInnerSteps: false, isKeyword };
}

function readName(source: Source, start: number, end: number): Value {
  const reader = new Reader(source, { dialect: "context", start, end });
  try {
    const form = reader.next() ?? null;
    if (reader.next() === undefined) return form;
  } catch (caught) {
    throw asFailure(caught).map((problem) => {
      if (problem.code === "limit") return problem;
      const isCutShort = problem.span !== undefined && source.text[problem.span.start] === "{";
      const help = isCutShort ? ["}} ends the tag: put a space between closing braces"] : problem.help;
      return { code: "bad-tag", message: `this tag cannot be read: ${problem.message}`, help };
    });
  }
  throw badTag("this tag holds more than one name", "a path goes in brackets: [:db :host]", FOREIGN_HELP);
}

function parseEdnName(form: Value): ParsedName {
  if (isCall(form)) return { name: { kind: "call", form }, eachEntry: false };
  if (form instanceof Keyword) {
    return { name: { kind: "path", steps: [form], hasInnerSteps: false, isKeyword: true }, eachEntry: false };
  }
  if (!(form instanceof ArrayVector) || form.size === 0) throw badTag("this tag names nothing");
  const eachEntry = isSymbol(form.items.at(-1) ?? null, "*");
  return { name: pathName(eachEntry ? form.items.slice(0, -1) : form.items), eachEntry };
}

export function isInnerStep(step: Step): boolean {
  return step instanceof ArrayVector || step instanceof ArrayList || isSymbol(step, ".");
}

export function pathName(items: readonly Value[]): PathName {
  for (const item of items) {
    if (item instanceof ArrayVector) pathName(item.items);
    const isKey = item instanceof Keyword || ["string", "bigint", "boolean"].includes(typeof canonical(item));
    if (isKey || isInnerStep(item)) continue;
    const asKeyword = item instanceof Sym && item.fullName !== "*" ? [`did you mean :${userText(item.fullName)}?`] : [];
    const help = "a path holds keywords, strings, indexes and lookups; in a section it may end in *";
    throw badTag(`${typeName(item)} cannot stand here in a path`, ...asKeyword, help);
  }
  return { kind: "path", steps: items, hasInnerSteps: items.some(isInnerStep), isKeyword: false };
}
