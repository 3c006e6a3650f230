// Reads the name in each tag of one template, and keeps the template's problems.
import { asFailure, itemsLeft } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { testOffset } from "./conditions.js";
import { habitHelp } from "./habits.js";
import { badTag, FOREIGN_HELP, type ParsedName, parseName } from "./names.js";
import type { Name } from "./nodes.js";
import { type RawTag, UNCLOSED } from "./scan-tags.js";

const LONGEST_TAG_SHOWN = 120;

export interface PlacedName extends ParsedName {
  readonly nameSpan: Span;
}

/** Each method that reads a name gives undefined, and reports why, if it cannot. */
export class TagReader {
  readonly problems: Problem[] = [];

  constructor(
    private readonly source: Source,
    private readonly anchor: Span | undefined,
  ) {}

  span({ start, end }: { readonly start: number; readonly end: number }): Span {
    return this.anchor ?? this.source.span(start, end);
  }

  /** Of the name, from `offset` in it. */
  nameSpan({ name, nameStart }: RawTag, offset = 0): Span {
    return this.anchor ?? this.source.span(nameStart + offset, nameStart + name.length);
  }

  /** The name of one value, from `offset` in the tag's name. */
  valueName(tag: RawTag, offset = 0): Name | undefined {
    return this.attempt(tag, () => {
      const { name, eachEntry } = this.parse(tag, offset);
      if (eachEntry) throw badTag("only a section's name can end in *", "start the tag with #, and close the section");
      return name;
    });
  }

  /** The name of a section, or the test of an `#if` or an `else if`. */
  sectionName(tag: RawTag): PlacedName | undefined {
    const offset = testOffset(tag);
    return this.attempt(tag, () => {
      const { name, eachEntry } = this.parse(tag, offset ?? 0);
      if (offset !== undefined && eachEntry) throw badTag("#if tests a value, and does not loop", "remove the *");
      // As a name it would be missing, and so always false.
      if (offset !== undefined && tag.name[offset] === "!") throw badTag("! does not negate a test");
      return { name, eachEntry, nameSpan: this.nameSpan(tag, offset) };
    });
  }

  /** Reports a `bad-tag`. If it is a habit from another tool, the help is porter's spelling of it. */
  reportBadTag(tag: RawTag, problem: Omit<Problem, "code">): void {
    const habit = habitHelp(tag);
    this.report(tag, { ...problem, code: "bad-tag", help: habit.length > 0 ? [...habit, FOREIGN_HELP] : problem.help });
  }

  report(tag: RawTag, problem: Problem): void {
    const written = this.source.text.slice(tag.start, Math.min(tag.end, tag.start + LONGEST_TAG_SHOWN));
    const secret = this.source.secret || (this.source.sensitive && (tag.sigil === UNCLOSED || /["']/.test(written)));
    this.problems.push({ ...problem, span: this.span(tag), brokenPath: userText(written), secret });
  }

  private parse(tag: RawTag, offset: number): ParsedName {
    return parseName(this.source, tag.nameStart + offset, tag.name.slice(offset));
  }

  private attempt<T>(tag: RawTag, work: () => T): T | undefined {
    try {
      return work();
    } catch (caught) {
      if (itemsLeft() < 0) throw caught;
      for (const problem of asFailure(caught).problems) {
        if (problem.code === "bad-tag") this.reportBadTag(tag, problem);
        else this.report(tag, problem);
      }
      return undefined;
    }
  }
}
