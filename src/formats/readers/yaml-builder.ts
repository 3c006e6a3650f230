import {
  type AliasEvent,
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
} from "js-yaml";
import { checkDepth, countDigits, countItem, currentLimits } from "../../diagnostics/budget.js";
import { limitFailure } from "../../diagnostics/limits.js";
import type { Failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { SpanTable } from "../../edn/span-table.js";
import { Keyword, type Value } from "../../edn/values.js";
import { matchEnd } from "../characters.js";
import { parseYaml } from "../yaml/parse.js";
import {
  curlyQuotesAround,
  lookalikeAt,
  type Placed,
  type PlacedEntry,
  placedMap,
  placedVector,
  syntaxFailure,
} from "./document.js";
import { MARK_TAGS, type MarkTag, type Role, withMark } from "./yaml-marks.js";

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

/** The points on which readers of YAML differ. */
export interface YamlDialect {
  /** Whether `!append` and the like are marks. */
  readonly hasMarks: boolean;
  plainValue(text: string): Value;
  taggedValue(tag: string, text: string): Value | undefined;
  /** For a key that is written as `text`, and would be `value` in another place. */
  keyName(text: string, value: Value): string;
  /** A map's entries, from those that are written, with `<<` among them. */
  entriesOf(source: Source, written: PlacedEntry[]): PlacedEntry[];
}

interface Node {
  readonly placed: Placed;
  /** A scalar's, as it is written. */
  readonly text: string | undefined;
  readonly markTag: MarkTag | undefined;
}

interface Anchor extends Node {
  readonly size: number;
  readonly height: number;
}

/** Beside its text, what a value is taken to cost when aliases are weighed against `context-bytes`. */
const BYTES_PER_VALUE = 32;
const INTEGER = /^[-+]?(?:\d[\d_]*|0[box][\da-f_]+)$/i;
const UP_TO_CLOSER = /[\s,]*[\]}]/y;
/** A no-break space where YAML needs a real one: as indentation, or after a colon or a dash. */
const FALSE_SEPARATOR = /(?<=^|^-|:|\n *)[\u00a0\u2007\u202f\u200b\u2060\ufeff]/;

/** Every document that is not empty. */
export function readYamlDocuments(source: Source, dialect: YamlDialect): Placed[] {
  return new YamlBuilder(source, parseYaml(source, source.text, 0), dialect).readStream();
}

/** Builds values from the parser's events, which carry offsets and leave each scalar's text alone. */
class YamlBuilder {
  private readonly spans: SpanTable;
  private readonly anchors = new Map<string, Anchor>();
  private next = 0;
  /** The end of the last thing read: the place of a value that is left out. */
  private lastEnd = 0;
  /** The size of all that was read with its aliases written out, and the part of it that they stand for. */
  private size = 0;
  private aliasedSize = 0;
  /** The greatest depth inside the node that is being read. */
  private deepest = 0;

  constructor(
    private readonly source: Source,
    private readonly events: readonly Event[],
    private readonly dialect: YamlDialect,
  ) {
    this.spans = new SpanTable(source);
  }

  readStream(): Placed[] {
    const documents: Placed[] = [];
    // Each turn steps over a document's own two events.
    for (; this.next < this.events.length; this.next++) {
      this.next++;
      const document = this.readNode(1, "document");
      if (document.start < document.end) documents.push(document);
    }
    return documents;
  }

  private fail(offset: number, message: string, ...help: string[]): Failure {
    return syntaxFailure(this.source, offset, message, ...help);
  }

  private readNode(depth: number, role: Role): Placed {
    const event = this.events[this.next++];
    if (event === undefined || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) {
      throw this.fail(this.lastEnd, "a value is missing here");
    }
    countItem(this.source, this.lastEnd);
    const outerDeepest = this.deepest;
    this.deepest = depth - 1;
    const node = event.type === EVENT_ID.ALIAS ? this.readAlias(event, depth) : this.readWritten(event, depth);
    this.deepest = Math.max(this.deepest, outerDeepest);
    this.lastEnd = node.placed.end;
    const placed = node.markTag ? withMark(this.source, node.placed, node.markTag, role) : node.placed;
    if (role !== "key") return placed;
    if (node.text !== undefined) return { ...placed, value: Keyword.of(this.dialect.keyName(node.text, placed.value)) };
    const message = "a key must be text, and this one is a collection";
    throw this.fail(placed.start, message, "if it is text, put it in quotes");
  }

  private readWritten(event: NodeEvent, depth: number): Node {
    const sizeBefore = this.size;
    const anchor = event.anchorStart < 0 ? undefined : this.source.text.slice(event.anchorStart, event.anchorEnd);
    if (anchor !== undefined) this.anchors.delete(anchor);
    const written = this.tagOf(event);
    const mark = written !== undefined && this.dialect.hasMarks ? MARK_TAGS.get(written) : undefined;
    const markTag = mark && { mark, start: event.tagStart, end: event.tagEnd };
    const tag = mark ? undefined : written;
    let node: Node;
    if (event.type === EVENT_ID.SCALAR) {
      const text = getScalarValue(this.source.text, event);
      const isOnlyMark = markTag !== undefined && event.valueStart < 0;
      const placed = this.readScalar(event, text, tag);
      node = { placed: isOnlyMark ? { ...placed, start: markTag.start, end: markTag.end } : placed, text, markTag };
    } else node = { placed: this.readCollection(event, depth, tag), text: undefined, markTag };
    this.size += BYTES_PER_VALUE + (node.text?.length ?? 0);
    if (anchor !== undefined) {
      this.anchors.set(anchor, { ...node, size: this.size - sizeBefore, height: this.deepest - depth + 1 });
    }
    return node;
  }

  private readAlias(event: AliasEvent, depth: number): Node {
    const [start, end] = [event.anchorStart - 1, event.anchorEnd];
    const anchor = this.anchors.get(this.source.text.slice(event.anchorStart, end));
    if (anchor === undefined) {
      const message = `${userText(this.source.text.slice(start, end))} names no anchor that is complete before it`;
      throw this.fail(start, message, "if it is text, put it in quotes");
    }
    this.size += anchor.size;
    this.aliasedSize += anchor.size;
    const limit = currentLimits()["context-bytes"];
    if (this.aliasedSize > limit) {
      throw limitFailure("context-bytes", limit, "the aliases stand for too much data", this.source.span(start, end));
    }
    this.reach(depth - 1 + anchor.height, start);
    return { placed: { value: anchor.placed.value, start, end }, text: anchor.text, markTag: anchor.markTag };
  }

  private reach(depth: number, offset: number): void {
    this.deepest = Math.max(this.deepest, depth);
    checkDepth(depth, "the data is", this.source.span(offset));
  }

  private tagOf(event: NodeEvent): string | undefined {
    if (event.tagStart < 0) return undefined;
    return this.source.text.slice(event.tagStart, event.tagEnd).replace(/^!<tag:yaml\.org,2002:(\w+)>$/, "!!$1");
  }

  private wrongTag(event: NodeEvent, tag: string): Failure {
    const what = this.dialect.hasMarks ? "a layer" : "this YAML";
    const message = `${what} is plain data, and the tag ${userText(tag)} cannot stand on this value`;
    const marks = this.dialect.hasMarks ? [`the tags that a layer knows are ${[...MARK_TAGS.keys()].join(", ")}`] : [];
    return this.fail(event.tagStart, message, "remove the tag; if it is text, put it in quotes", ...marks);
  }

  private readScalar(event: ScalarEvent, text: string, tag: string | undefined): Placed {
    const { PLAIN, SINGLE_QUOTED, DOUBLE_QUOTED } = SCALAR_STYLE;
    const quotes = event.style === SINGLE_QUOTED || event.style === DOUBLE_QUOTED ? 1 : 0;
    const start = event.valueStart < 0 ? this.lastEnd : event.valueStart - quotes;
    const end = event.valueStart < 0 ? start : event.valueEnd + quotes;
    if (event.style === PLAIN) this.checkLookalikes(start, end);
    if ((event.style === PLAIN || tag === "!!int") && INTEGER.test(text)) countDigits(this.source, start, text.length);
    if (tag === undefined) return { value: event.style === PLAIN ? this.dialect.plainValue(text) : text, start, end };
    const value = this.dialect.taggedValue(tag, text);
    if (value === undefined) throw this.wrongTag(event, tag);
    return { value, start, end };
  }

  /** YAML takes these for text, so that nothing would fail until a wrong value was in use. */
  private checkLookalikes(start: number, end: number): void {
    const falseSpace = this.source.text.slice(start, end).search(FALSE_SEPARATOR);
    const found =
      falseSpace < 0 ? curlyQuotesAround(this.source, start, end) : lookalikeAt(this.source, start + falseSpace);
    if (found) throw found;
  }

  private readCollection(event: SequenceEvent | MappingEvent, depth: number, tag: string | undefined): Placed {
    const isMap = event.type === EVENT_ID.MAPPING;
    if (tag !== undefined && tag !== "!" && tag !== (isMap ? "!!map" : "!!seq")) throw this.wrongTag(event, tag);
    this.reach(depth, event.start);
    this.lastEnd = event.start + 1;
    const items: Placed[] = [];
    const entries: PlacedEntry[] = [];
    while (this.events[this.next]?.type !== EVENT_ID.POP) {
      if (isMap) entries.push([this.readNode(depth + 1, "key"), this.readNode(depth + 1, "value")]);
      else items.push(this.readNode(depth + 1, "item"));
    }
    this.next++;
    const hasCloser = event.style === COLLECTION_STYLE.FLOW && "[{".includes(this.source.text.charAt(event.start));
    const end = hasCloser ? matchEnd(UP_TO_CLOSER, this.source.text, this.lastEnd) : this.lastEnd;
    if (!isMap) return placedVector(this.spans, items, event.start, end);
    return placedMap(this.spans, this.dialect.entriesOf(this.source, entries), event.start, end);
  }
}
