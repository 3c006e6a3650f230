// The edit that a "did you mean" stands for.
import { basename, isAbsolute } from "node:path";
import { type CodeAction, CodeActionKind, type Range } from "vscode-languageserver/node";
import type { Code } from "../../diagnostics/codes.js";
import { editDistance, nearest } from "../../diagnostics/suggest.js";
import { MASK } from "../../diagnostics/user-text.js";
import type { Finding } from "../findings.js";
import { type Extent, rangeIn } from "../places.js";
import { mentionsIn, type ProjectFile, type Question } from "../question.js";
import type { Mention } from "../syntax/mentions.js";

interface Edit extends Extent {
  readonly text: string;
}

interface Word extends Edit {
  readonly isEdn: boolean;
}

const SUGGESTION = /^did you mean (.+)\?$/;
/** What these suggest takes the place of a whole value, however unlike it is: nil for None. */
const VALUE_CODES: readonly Code[] = ["bare-word", "text-as-boolean", "leading-zero", "mistyped-mark"];
const SCALAR = /^[\w"':+-]\S*$/;
const WORD = /"[^"\s]*"|[^\s,"'()[\]{}^#<>=&%]+(?:->?[^\s,"'()[\]{}^#<>=&%]+)*/g;

export function quickFixes({ file }: Question, uri: string, range: Range, findings: readonly Finding[]): CodeAction[] {
  // Any place on its line will do, and the nearest comes first.
  const here = findings.filter(
    ({ diagnostic: { range: own } }) => range.start.line <= own.start.line && own.start.line <= range.end.line,
  );
  const distance = ({ diagnostic: { range: own } }: Finding): number =>
    Math.max(own.start.character - range.start.character, range.start.character - own.end.character + 1, 0);
  const mentions = here.length === 0 ? [] : mentionsIn(file);
  const actions = new Map<string, CodeAction>();
  for (const finding of here.sort((a, b) => distance(a) - distance(b))) {
    const edit = editFor(finding, file, mentions);
    if (edit === undefined || actions.has(JSON.stringify(edit))) continue;
    const edits = withCloser(edit, mentions).map((each) => ({ range: rangeIn(file.source, each), newText: each.text }));
    actions.set(JSON.stringify(edit), {
      title: `Change to ${edit.text}`,
      kind: CodeActionKind.QuickFix,
      diagnostics: [finding.diagnostic],
      isPreferred: distance(finding) === 0,
      edit: { changes: { [uri]: edits } },
    });
  }
  return [...actions.values()];
}

/** A section's name stands in its closing tag too. */
function withCloser(edit: Edit, mentions: readonly Mention[]): Edit[] {
  const section = mentions.find(({ start, end }) => start <= edit.start && edit.end <= end);
  if (section?.closerStart === undefined) return [edit];
  const shift = section.closerStart - section.start;
  return [edit, { ...edit, start: edit.start + shift, end: edit.end + shift }];
}

function editFor(
  { diagnostic, help, extent: found }: Finding,
  file: ProjectFile,
  mentions: readonly Mention[],
): Edit | undefined {
  const meant = help.map((line) => SUGGESTION.exec(line)?.[1]).find((each) => each !== undefined);
  if (found === undefined || meant === undefined || meant.includes(MASK)) return undefined;
  const { text } = file.source;
  // A run drops a byte order mark, which an editor may keep in its text.
  const shift = text.startsWith("\ufeff") ? 1 : 0;
  const extent = { start: found.start + shift, end: found.end + shift };
  const isAboutValue = VALUE_CODES.some((code) => code === diagnostic.code) && file.role === "layer";
  if (isAboutValue && SCALAR.test(text.slice(extent.start, extent.end))) return { ...extent, text: meant };

  const wanted = isAbsolute(meant) ? basename(meant) : meant.replace(/^\^/, "");
  if (/^[[{(]/.test(wanted) || /\s/.test(wanted)) return undefined;

  // Of two steps that are equally like it, the help tells whether the first is the one that was not found.
  const isFirstStep = help.some((line) => line.startsWith("the keys here are"));
  const words = wordsAt(extent, file, mentions);
  const inOrder = isFirstStep || meant.startsWith("^") ? words : words.toReversed();
  const slips = inOrder.flatMap((word) => slipsIn(word, wanted, isFirstStep));
  return slips.sort((a, b) => a.distance - b.distance)[0]?.edit;
}

/** Of a tag, only the words of its name. A problem in a path of porter.edn has the whole path for its place. */
function wordsAt(extent: Extent, file: ProjectFile, mentions: readonly Mention[]): Word[] {
  const wordsIn = ({ start, end }: Extent, isEdn: boolean): Word[] =>
    [...file.source.text.slice(start, end).matchAll(WORD)].map(({ 0: text, index }) => ({
      start: start + index,
      end: start + index + text.length,
      text,
      isEdn,
    }));
  const tags = mentions.filter(({ tag }) => tag !== undefined && extent.start <= tag.start && tag.start < extent.end);
  const inTags = tags.flatMap((tag) => wordsIn(tag, /^[:[(]/.test(tag.name)));
  if (file.role === "template" && tags.length > 0) return inTags;
  return [...wordsIn(extent, file.role !== "layer" || file.layer.format === "edn"), ...inTags];
}

function bare(word: string): string {
  return word.replace(/^[:"]|"$/g, "");
}

/** The ways in which `word`, or a part of it between dots and slashes, could be a slip for `wanted`. */
function slipsIn({ isEdn, ...word }: Word, wanted: string, fromLeft: boolean): { edit: Edit; distance: number }[] {
  const name = bare(wanted);
  const inner = bare(word.text);
  const innerStart = word.start + word.text.indexOf(inner);
  const partsBy = (pattern: RegExp): Edit[] =>
    [...inner.matchAll(pattern)].map(({ 0: part, index }) => ({
      start: innerStart + index,
      end: innerStart + index + part.length,
      text: part,
    }));
  const parts = [...partsBy(/[^/]+/g), ...partsBy(/[^.]+/g), ...partsBy(/[^./]+/g)];
  const slips = [...partsBy(/.+/g), ...(fromLeft ? parts : parts.reverse())]
    .filter((part) => nearest(part.text, [name]) !== undefined)
    .map((part) => {
      // EDN tells a keyword from a string of the same name. A dotted name and other formats do not.
      const changesKind = isEdn && part.text === inner && name !== wanted;
      const edit = changesKind ? { ...word, text: wanted } : { ...part, text: name };
      return { edit, distance: editDistance(part.text.toLowerCase(), name.toLowerCase()) };
    });
  const isOtherKind = isEdn && inner === name && name !== wanted && word.text !== wanted;
  return isOtherKind ? [{ edit: { ...word, text: wanted }, distance: 0 }] : slips;
}
