// Turns a template's text into a tree of nodes.
import { allowCancelling, checkDepth, countItem, tooManyProblems } from "../diagnostics/budget.js";
import { Failure } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { closes, closingTag, foreignCloserName, isForeignComment } from "./closers.js";
import { ELSE, markElseTags, opensCondition } from "./conditions.js";
import { FOREIGN_HELP } from "./names.js";
import { DEFAULT_DELIMITERS, type Delimiters, type Node, type ParsedTemplate } from "./nodes.js";
import { delimitersIn, type RawTag, scanTags, UNCLOSED } from "./scan-tags.js";
import { type Extent, extentsOf } from "./standalone.js";
import { type PlacedName, TagReader } from "./tag-reader.js";

/** For text that is in no file, such as a lambda's result, `anchor` is the place of all its parts. */
export function parseTemplate(
  source: Source,
  delimiters: Delimiters = DEFAULT_DELIMITERS,
  anchor?: Span,
): ParsedTemplate {
  const tags = source.text.includes(delimiters[0]) ? markElseTags(scanTags(source.text, delimiters)) : [];
  for (const tag of tags) countItem(source, tag.start, 2);
  const extents = extentsOf(source.text, tags);
  const reader = new TagReader(source, anchor);
  const builder = new TreeBuilder(source, reader);
  let textStart = 0;
  tags.forEach((tag, index) => {
    allowCancelling(1);
    const tooMany = tooManyProblems(reader.problems.length);
    if (tooMany) throw new Failure([...reader.problems, tooMany]);
    const extent = extents[index] ?? { ...tag, standalone: false };
    builder.addText(textStart, extent.start);
    builder.addTag(tag, extent);
    textStart = extent.end;
  });
  builder.addText(textStart, source.text.length);
  return builder.finish();
}

/** A section's opening tag or an `{{else if x}}`, with what follows it. */
interface Branch {
  readonly tag: RawTag;
  /** Undefined if it cannot be read. */
  readonly test: PlacedName | undefined;
  readonly nodes: Node[];
}

interface OpenSection {
  readonly opening: Branch;
  readonly elseIfs: Branch[];
  lastElse: { readonly tag: RawTag; readonly nodes: Node[] } | undefined;
  readonly siblings: Node[];
}

class TreeBuilder {
  private nodes: Node[] = [];
  private readonly open: OpenSection[] = [];
  /** The closers of tags that are already reported, such as `{{/parent}}` after `{{<parent}}`. */
  private readonly foreignClosers = new Set<string | undefined>();

  constructor(
    private readonly source: Source,
    private readonly reader: TagReader,
  ) {}

  addText(start: number, end: number): void {
    if (end <= start) return;
    const { text, secret } = this.source;
    this.nodes.push({ kind: "literal", text: text.slice(start, end), span: this.reader.span({ start, end }), secret });
  }

  addTag(tag: RawTag, extent: Extent): void {
    switch (tag.sigil) {
      case "!":
        return;
      case UNCLOSED: {
        const help = [`end it with ${tag.name}`, FOREIGN_HELP];
        this.reader.report(tag, { code: "unclosed-tag", message: "this tag is never closed", help });
        return;
      }
      case "=":
        if (delimitersIn(tag.name) === undefined) {
          this.reader.report(tag, { code: "bad-tag", message: "this tag needs two delimiters, as in {{=<% %>=}}" });
        }
        return;
      case "#":
      case "^":
        this.openSection(tag);
        return;
      case ELSE:
        this.addElse(tag);
        return;
      case "/":
        if (isForeignComment(tag)) this.reader.reportBadTag(tag, { message: "this is not how a comment is written" });
        else this.closeSection(tag);
        return;
      case ">":
        this.addPartial(tag, extent);
        return;
      default:
        this.addValue(tag);
    }
  }

  finish(): ParsedTemplate {
    while (this.open.length > 0) this.abandonSection();
    return { source: this.source, nodes: this.nodes, problems: this.reader.problems };
  }

  private addValue(tag: RawTag): void {
    const { reader } = this;
    const name = reader.valueName(tag);
    if (name === undefined) {
      this.foreignClosers.add(foreignCloserName(tag));
      return;
    }
    const { delimiters } = tag;
    const raw = tag.sigil === "&";
    this.nodes.push({ kind: "tag", name, raw, span: reader.span(tag), nameSpan: reader.nameSpan(tag), delimiters });
  }

  private addPartial(tag: RawTag, extent: Extent): void {
    const { reader } = this;
    if (tag.name === "") {
      reader.report(tag, { code: "bad-tag", message: "this tag names no partial" });
      return;
    }
    const dynamicMark = /^\*\s*/.exec(tag.name)?.[0];
    const name = dynamicMark === undefined ? tag.name : reader.valueName(tag, dynamicMark.length);
    if (name === undefined) return;
    const indent = extent.standalone ? this.source.text.slice(extent.start, tag.start) : undefined;
    const nameSpan = reader.nameSpan(tag, dynamicMark?.length);
    this.nodes.push({ kind: "partial", name, indent, span: reader.span(tag), nameSpan });
  }

  private openSection(tag: RawTag): void {
    checkDepth(this.open.length + 1, "sections are", this.reader.span(tag));
    const opening: Branch = { tag, test: this.reader.sectionName(tag), nodes: [] };
    // To Handlebars this is an else, and has no closer.
    if (tag.sigil === "^" && tag.name === "") return;
    this.open.push({ opening, elseIfs: [], lastElse: undefined, siblings: this.nodes });
    this.nodes = opening.nodes;
  }

  private addElse(tag: RawTag): void {
    const section = this.open.at(-1);
    // The sections before it do not pair up, and that is reported.
    if (section === undefined || !opensCondition(section.opening.tag)) return;
    this.nodes = [];
    if (section.lastElse !== undefined) {
      const [open, close] = tag.delimiters;
      this.reader.report(tag, {
        code: "unbalanced-section",
        message: "this #if already has an else",
        notes: [{ message: "the first else is here", span: this.reader.span(section.lastElse.tag) }],
        help: [`remove one of them, or give the first a test: ${open}else if name${close}`],
      });
    } else if (tag.name === "else") {
      section.lastElse = { tag, nodes: this.nodes };
    } else {
      checkDepth(this.open.length + section.elseIfs.length + 1, "sections are", this.reader.span(tag));
      section.elseIfs.push({ tag, test: this.reader.sectionName(tag), nodes: this.nodes });
    }
  }

  private closeSection(closer: RawTag): void {
    const { reader } = this;
    const depth = this.open.findLastIndex(({ opening }) => closes(closer, opening.tag));
    if (depth < 0 && this.foreignClosers.has(closer.name)) return;
    while (depth >= 0 && this.open.length > depth + 1) this.abandonSection();
    const section = this.open.pop();
    if (section === undefined) {
      const help = ["remove it, or open the section with # or ^"];
      reader.report(closer, {
        code: "unbalanced-section",
        message: "this tag closes a section that is not open",
        help,
      });
      return;
    }
    const { tag, test } = section.opening;
    if (depth < 0 && test !== undefined) {
      reader.report(closer, {
        code: "unbalanced-section",
        message: "this tag does not match the section that is open",
        notes: [{ message: "the section opens here", span: reader.span(tag) }],
        help: [`close it with ${closingTag(tag)}`],
      });
    }
    this.nodes = section.siblings;
    this.nodes.push(...this.sectionNodes(section, closer));
  }

  /** One node, or none if its name cannot be read. Each `else if` is an `#if` in the `else` of the one before. */
  private sectionNodes({ opening, elseIfs, lastElse }: OpenSection, closer: RawTag): Node[] {
    const isCondition = opensCondition(opening.tag);
    let otherwise = lastElse?.nodes ?? [];
    let elseTag = lastElse?.tag;
    for (const { tag, test, nodes } of [opening, ...elseIfs].reverse()) {
      if (test === undefined) otherwise = [];
      else {
        const section: Node = {
          kind: "section",
          name: test.name,
          nameSpan: test.nameSpan,
          eachEntry: test.eachEntry,
          isCondition,
          inverted: tag.sigil === "^",
          children: nodes,
          otherwise,
          span: this.reader.span(tag),
          elseSpan: elseTag && this.reader.span(elseTag),
          closeSpan: this.reader.span(closer),
          body: this.source.text.slice(tag.end, closer.start),
          delimiters: tag.delimiters,
        };
        otherwise = [section];
      }
      elseTag = tag;
    }
    return otherwise;
  }

  /** Its content is dropped: with its end unknown, so is the scope of the tags after it. */
  private abandonSection(): void {
    const section = this.open.pop();
    if (section === undefined) return;
    this.nodes = section.siblings;
    const { tag, test } = section.opening;
    if (test === undefined) return;
    const help = [`close it with ${closingTag(tag)}`];
    this.reader.report(tag, { code: "unbalanced-section", message: "this section is never closed", help });
  }
}
