import { asFailure, checkDepth } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { badTag, FOREIGN_HELP, type ParsedName, parseName } from "./names.js";
import { DEFAULT_DELIMITERS, type Delimiters, type Name, type Node, type ParsedTemplate } from "./nodes.js";
import { delimitersIn, type RawTag, UNCLOSED } from "./scan-tags.js";
import { type Extent, extentsOf } from "./standalone.js";
import { findTags } from "./tags.js";

const LONGEST_TAG_SHOWN = 120;

/** For text that is in no file, such as a lambda's result, `anchor` is the place of all its parts. */
export function parseTemplate(
  source: Source,
  delimiters: Delimiters = DEFAULT_DELIMITERS,
  anchor?: Span,
): ParsedTemplate {
  const tags = source.text.includes(delimiters[0]) ? findTags(source, delimiters) : [];
  const extents = extentsOf(source.text, tags);
  const builder = new TreeBuilder(source, anchor);
  let textStart = 0;
  tags.forEach((tag, index) => {
    const extent = extents[index] ?? { ...tag, standalone: false };
    builder.addText(textStart, extent.start);
    builder.addTag(tag, extent);
    textStart = extent.end;
  });
  builder.addText(textStart, source.text.length);
  return builder.finish();
}

interface OpenSection {
  readonly tag: RawTag;
  readonly parsed: ParsedName | undefined;
  readonly siblings: Node[];
}

class TreeBuilder {
  private nodes: Node[] = [];
  private readonly open: OpenSection[] = [];
  private readonly problems: Problem[] = [];

  constructor(
    private readonly source: Source,
    private readonly anchor: Span | undefined,
  ) {}

  addText(start: number, end: number): void {
    if (end <= start) return;
    const { source, anchor } = this;
    const text = source.text.slice(start, end);
    this.nodes.push({ kind: "literal", text, span: anchor ?? source.span(start, end), secret: source.secret });
  }

  addTag(tag: RawTag, extent: Extent): void {
    switch (tag.sigil) {
      case "!":
        return;
      case UNCLOSED: {
        const help = [`end it with ${tag.name}`, FOREIGN_HELP];
        this.report(tag, { code: "unclosed-tag", message: "this tag is never closed", help });
        return;
      }
      case "=":
        if (delimitersIn(tag.name) === undefined) {
          this.report(tag, { code: "bad-tag", message: "this tag needs two delimiters, as in {{=<% %>=}}" });
        }
        return;
      case "#":
      case "^":
        this.openSection(tag);
        return;
      case "/":
        this.closeSection(tag);
        return;
      case ">":
        this.addPartial(tag, extent);
        return;
      default: {
        const name = this.attempt(tag, () => this.singleName(tag.nameStart, tag.name));
        if (name) this.nodes.push({ kind: "tag", name, raw: tag.sigil === "&", span: this.spanOf(tag) });
      }
    }
  }

  finish(): ParsedTemplate {
    while (this.open.length > 0) this.abandonSection();
    return { source: this.source, nodes: this.nodes, problems: this.problems };
  }

  private singleName(start: number, text: string): Name {
    const { name, eachEntry } = parseName(this.source, start, text);
    if (eachEntry) throw badTag("only a section's name can end in *", "start the tag with #, and close the section");
    return name;
  }

  private addPartial(tag: RawTag, extent: Extent): void {
    const name = this.attempt(tag, () => {
      if (tag.name === "") throw badTag("this tag names no partial");
      if (!tag.name.startsWith("*")) return tag.name;
      const text = tag.name.slice(1).trimStart();
      return this.singleName(tag.nameStart + tag.name.length - text.length, text);
    });
    const indent = extent.standalone ? this.source.text.slice(extent.start, tag.start) : undefined;
    if (name !== undefined) this.nodes.push({ kind: "partial", name, indent, span: this.spanOf(tag) });
  }

  private openSection(tag: RawTag): void {
    checkDepth(this.open.length + 1, "sections are", this.spanOf(tag));
    const parsed = this.attempt(tag, () => parseName(this.source, tag.nameStart, tag.name));
    this.open.push({ tag, parsed, siblings: this.nodes });
    this.nodes = [];
  }

  private closeSection(closer: RawTag): void {
    const depth = this.open.findLastIndex(({ tag }) => sameName(tag.name, closer.name));
    while (depth >= 0 && this.open.length > depth + 1) this.abandonSection();
    const section = this.open.pop();
    if (section === undefined) {
      const help = ["remove it, or open the section with # or ^"];
      this.report(closer, { code: "unbalanced-section", message: "this tag closes a section that is not open", help });
      return;
    }
    const { tag, parsed, siblings } = section;
    if (depth < 0) {
      this.report(closer, {
        code: "unbalanced-section",
        message: "this tag does not match the section that is open",
        notes: [{ message: "the section opens here", span: this.spanOf(tag) }],
        help: [`close it with ${closingTag(tag)}`],
      });
    }
    if (parsed !== undefined) {
      siblings.push({
        kind: "section",
        ...parsed,
        inverted: tag.sigil === "^",
        children: this.nodes,
        span: this.spanOf(tag),
        body: this.source.text.slice(tag.end, closer.start),
        delimiters: tag.delimiters,
      });
    }
    this.nodes = siblings;
  }

  /** Its content is dropped: with its end unknown, so is the scope of the tags after it. */
  private abandonSection(): void {
    const section = this.open.pop();
    if (section === undefined) return;
    this.nodes = section.siblings;
    if (section.parsed === undefined) return;
    const help = [`close it with ${closingTag(section.tag)}`];
    this.report(section.tag, { code: "unbalanced-section", message: "this section is never closed", help });
  }

  private attempt<T>(tag: RawTag, work: () => T): T | undefined {
    try {
      return work();
    } catch (caught) {
      for (const problem of asFailure(caught).problems) this.report(tag, problem);
      return undefined;
    }
  }

  private report(tag: RawTag, problem: Problem): void {
    const written = this.source.text.slice(tag.start, Math.min(tag.end, tag.start + LONGEST_TAG_SHOWN));
    const secret = this.source.secret || (this.source.sensitive && (tag.sigil === UNCLOSED || /["']/.test(written)));
    this.problems.push({ ...problem, span: this.spanOf(tag), brokenPath: userText(written), secret });
  }

  private spanOf(tag: RawTag): Span {
    return this.anchor ?? this.source.span(tag.start, tag.end);
  }
}

function sameName(a: string, b: string): boolean {
  const words = (name: string): string => name.match(/[[\]()]|[^\s,[\]()]+/g)?.join(" ") ?? "";
  return a === b || words(a) === words(b);
}

function closingTag({ name, delimiters: [open, close] }: RawTag): string {
  return `${open}/${userText(name)}${close}`;
}
