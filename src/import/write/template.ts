// The text of a template.
import { DEFAULT_DELIMITERS, type Delimiters } from "../../template/nodes.js";
import { present } from "../env-set.js";
import { type Choice, fillingOf, type Key, type Loop, type Outline, type Part, type Slot } from "../outline.js";
import { BYTE_ORDER_MARK } from "../scan/lines.js";

/** A `silent` tag puts in nothing, and takes its line with it if it stands alone there. */
type Tag = { readonly kind: "value" | "raw" | "silent"; readonly name: string };
type Token = string | Tag;

const FOREIGN_TAG = /\{\{|\{%[-+]?\s*[a-z]+\s/;
const OTHER_DELIMITERS: readonly Delimiters[] = [
  ["<%", "%>"],
  ["<<", ">>"],
  ["<@", "@>"],
];

export interface TemplateText {
  readonly text: string;
  readonly delimiters: Delimiters;
}

export function templateText({ parts, copies }: Outline): TemplateText {
  const tokens: Token[] = [];
  addParts(tokens, parts);
  const texts = tokens.filter((token) => typeof token === "string");
  // A template's own mark is not part of its text.
  if (texts[0] === tokens[0] && texts[0]?.startsWith(BYTE_ORDER_MARK)) {
    tokens.unshift({ kind: "silent", name: "! The next line starts with a byte-order mark. " });
  }
  // Other delimiters also tell porter that another tool's tags, even those in a value, are meant.
  const hasOwnTags = present(copies).some(({ text }) => FOREIGN_TAG.test(text));
  const delimiters = delimitersFor(hasOwnTags ? [DEFAULT_DELIMITERS[0], ...texts] : texts);
  const lineBreak = /\r?\n/.exec(texts.find((text) => text.includes("\n")) ?? "")?.[0] ?? "\n";
  return { text: joined(tokens, delimiters, lineBreak), delimiters };
}

/** The first pair that none of `texts` would be mistaken for, even with a tag straight after it. */
export function delimitersFor(texts: readonly string[]): Delimiters {
  const fits = ([open]: Delimiters): boolean => texts.every((text) => (text + open).indexOf(open) === text.length);
  let delimiters = [DEFAULT_DELIMITERS, ...OTHER_DELIMITERS].find(fits);
  for (let count = 1; delimiters === undefined; count++)
    delimiters = [[`<${count}%`, `%${count}>`] as const].find(fits);
  return delimiters;
}

function addText(tokens: Token[], text: string): void {
  const last = tokens.at(-1);
  if (typeof last === "string") tokens[tokens.length - 1] = last + text;
  else if (text !== "") tokens.push(text);
}

function addParts(tokens: Token[], parts: readonly Part[]): void {
  for (const part of parts) {
    if (typeof part === "string") addText(tokens, part);
    else if (part.kind === "choice") addChoice(tokens, part);
    else if (part.loop !== undefined && part.key !== undefined) addLoop(tokens, nameOf(part.key), part.loop);
    else addSlot(tokens, part);
  }
}

function nameOf(key: Key | undefined): string {
  return key?.path.join(".") ?? "";
}

function addSlot(tokens: Token[], slot: Slot): void {
  const filling = fillingOf(slot);
  for (const part of filling ? [slot.open, ...filling, slot.close] : present(slot.written).slice(0, 1)) {
    if (typeof part === "string") addText(tokens, part);
    else tokens.push({ kind: slot.isRaw ? "raw" : "value", name: nameOf(part) });
  }
}

function addLoop(tokens: Token[], name: string, { before, open, close, separator, after }: Loop): void {
  const silent = (text: string): Tag => ({ kind: "silent", name: text });
  const item: Tag = { kind: "value", name: "." };
  const loop = [
    before,
    silent(`#${name}`),
    open,
    item,
    close,
    silent("^@last"),
    separator,
    silent("/"),
    silent("/"),
    after,
  ];
  for (const token of loop) {
    if (typeof token === "string") addText(tokens, token);
    else tokens.push(token);
  }
}

function addChoice(tokens: Token[], choice: Choice, opener = "#if"): void {
  tokens.push({ kind: "silent", name: `${opener} ${nameOf(choice.flag)}` });
  addParts(tokens, choice.first);
  const [only, more] = choice.otherwise;
  if (typeof only === "object" && only.kind === "choice" && more === undefined) {
    addChoice(tokens, only, "else if");
    return;
  }
  if (only !== undefined) tokens.push({ kind: "silent", name: "else" });
  addParts(tokens, choice.otherwise);
  tokens.push({ kind: "silent", name: "/if" });
}

function joined(tokens: readonly Token[], delimiters: Delimiters, lineBreak: string): string {
  const [open, close] = delimiters;
  let isAtLineStart = true;
  const written = tokens.map((token, index) => {
    if (typeof token === "string") {
      const next = tokens[index + 1];
      const lineStart = token.length - trailingBlanks(token);
      const endsLine = lineStart === 0 ? isAtLineStart : "\r\n".includes(token.charAt(lineStart - 1));
      isAtLineStart = endsLine && lineStart === token.length;
      // A last line of white space alone would vanish with the tag after it.
      const needsGuard = endsLine && !isAtLineStart && typeof next === "object" && next.kind === "silent";
      return needsGuard ? `${token.slice(0, lineStart)}${open}!${close}${token.slice(lineStart)}` : token;
    }
    if (token.kind === "silent") return open + token.name + close + (isAtLineStart ? lineBreak : "");
    isAtLineStart = false;
    if (token.kind === "value") return open + token.name + close;
    return delimiters === DEFAULT_DELIMITERS ? `{{{${token.name}}}}` : `${open}&${token.name}${close}`;
  });
  return written.join("");
}

function trailingBlanks(text: string): number {
  let start = text.length;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return text.length - start;
}
