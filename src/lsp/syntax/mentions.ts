// The places in a file that name something: a value, a partial, a helper or another file.
import { ELSE, markElseTags, testOffset } from "../../template/conditions.js";
import type { Delimiters } from "../../template/nodes.js";
import { type RawTag, scanTags } from "../../template/scan-tags.js";
import type { Extent } from "../places.js";
import { contentOf, type Form, isInCall, isLookup, isSymbol, readLoosely } from "./loose-edn.js";

const NAMING_SIGILS = ["", "&", "#", "^", ">"];

/** A section that changes the scope, or an output's `:each`. */
export interface Opener {
  readonly name: string;
  readonly isEach?: boolean;
}

export interface Mention extends Extent {
  readonly kind: "value" | "partial" | "dynamic-partial" | "symbol" | "namespace" | "file";
  /** As written. */
  readonly name: string;
  /** The outermost first. */
  readonly within: readonly Opener[];
  /** All of its tag. */
  readonly tag?: Extent;
  /** Where the name stands again, in the tag that closes its section. */
  closerStart?: number;
  /** A closing tag repeats a name, and reads nothing. */
  readonly isCloser?: boolean;
}

/** In a layer, or in what a tag holds. */
export function mentionsInForms(text: string, forms: readonly Form[], within: readonly Opener[], base = 0): Mention[] {
  return forms.flatMap((form): Mention | [] => {
    const { start, end, parent } = form;
    if (isLookup(form)) return { kind: "value", name: text.slice(start - base, end - base), start, end, within };
    if (isSymbol(form) && isInCall(form)) return { kind: "symbol", name: form.text, start, end, within };
    const isRendered = form.kind === "string" && parent?.children[0]?.text === "porter/render";
    return isRendered && parent.children[1] === form
      ? { kind: "partial", name: contentOf(form), start, end, within }
      : [];
  });
}

interface LooseTemplate {
  readonly mentions: Mention[];
  /** The sections that are still open at the end. */
  readonly unclosed: readonly Opener[];
  readonly lastTag: RawTag | undefined;
}

/** Unlike the parser, this keeps the tags of a section that is not closed yet. `base` is the offset of `text`. */
export function readTemplate(
  text: string,
  delimiters: Delimiters,
  outer: readonly Opener[] = [],
  base = 0,
): LooseTemplate {
  const tags = markElseTags(scanTags(text, delimiters));
  const mentions: Mention[] = [];
  const open: { readonly within: readonly Opener[]; readonly mention: Mention }[] = [];
  let within = outer;
  for (const tag of tags) {
    if (tag.sigil === "/") {
      const section = open.pop();
      within = section?.within ?? within;
      if (section?.mention.name === tag.name) section.mention.closerStart = base + tag.nameStart;
    }
    const mention = mentionOf(tag, within, base);
    if (mention === undefined) continue;
    mentions.push(mention, ...mentionsInName(mention));
    if (tag.sigil === "#" || tag.sigil === "^") open.push({ within, mention });
    if (tag.sigil === "#" && testOffset(tag) === undefined) within = [...within, { name: tag.name }];
  }
  return { mentions, unclosed: within, lastTag: tags.at(-1) };
}

function mentionOf(tag: RawTag, within: readonly Opener[], base: number): Mention | undefined {
  const { sigil } = tag;
  const test = ["#", "^", ELSE].includes(sigil) ? testOffset(tag) : undefined;
  const repeatsName = sigil === "/" && tag.name !== "" && tag.name !== "if";
  if (!NAMING_SIGILS.includes(sigil) && test === undefined && !repeatsName) return undefined;
  const dynamicMark = sigil === ">" ? /^\*\s*/.exec(tag.name)?.[0] : undefined;
  const skipped = test ?? dynamicMark?.length ?? 0;
  const partialKind = dynamicMark === undefined ? "partial" : "dynamic-partial";
  return {
    kind: sigil === ">" ? partialKind : "value",
    name: tag.name.slice(skipped),
    start: base + tag.nameStart + skipped,
    end: base + tag.nameStart + tag.name.length,
    within,
    tag: { start: base + tag.start, end: base + tag.end },
    isCloser: sigil === "/",
  };
}

/** The lookups and symbols inside a path or a call. */
export function mentionsInName({ kind, name, start, within, isCloser }: Mention): Mention[] {
  if (kind === "partial" || isCloser || !/^[[(]/.test(name)) return [];
  return mentionsInForms(name, readLoosely(name, start).all.slice(1), within, start);
}
