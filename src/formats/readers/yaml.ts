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
import { checkDepth, currentLimits } from "../../diagnostics/budget.js";
import { limitFailure } from "../../diagnostics/limits.js";
import type { Failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { SpanTable } from "../../edn/span-table.js";
import { EdnMap, EdnVector, Keyword, type Value } from "../../edn/values.js";
import { matchEnd } from "../characters.js";
import { parseYaml } from "../yaml/parse.js";
import {
  curlyQuotesAround,
  type Document,
  documentOf,
  lookalikeAt,
  type Placed,
  type PlacedEntry,
  placedMap,
  placedVector,
  syntaxFailure,
} from "./document.js";
import { plainValue, SCALAR_TAGS } from "./yaml-scalars.js";

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

interface Anchor {
  readonly placed: Placed;
  /** As a key, a scalar is the text that it was written as. */
  readonly text: string | undefined;
  readonly size: number;
  readonly height: number;
}

/** Beside its text, what a value is taken to cost when aliases are weighed against `context-bytes`. */
const BYTES_PER_VALUE = 32;
const UP_TO_CLOSER = /[\s,]*[\]}]/y;
/** A no-break space where YAML needs a real one: as indentation, or after a colon or a dash. */
const FALSE_SEPARATOR = /(?<=^|^-|:|\n *)[\u00a0\u2007\u202f\u200b\u2060\ufeff]/;

export function readYamlLayer(source: Source): Document | undefined {
  return new YamlBuilder(source, parseYaml(source, source.text, 0)).readStream();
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
  ) {
    this.spans = new SpanTable(source);
  }

  readStream(): Document | undefined {
    let layer: Document | undefined;
    // Each turn steps over a document's own two events.
    for (; this.next < this.events.length; this.next++) {
      this.next++;
      const document = this.readNode(1);
      if (document.start === document.end) continue;
      if (layer !== undefined) {
        throw this.fail(document.start, "a second document follows the first", "give each layer a file of its own");
      }
      layer = documentOf(this.source, document);
    }
    return layer;
  }

  private fail(offset: number, message: string, ...help: string[]): Failure {
    return syntaxFailure(this.source, offset, message, ...help);
  }

  private readNode(depth: number, isKey = false): Placed {
    const event = this.events[this.next++];
    if (event === undefined || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) {
      throw this.fail(this.lastEnd, "a value is missing here");
    }
    const [sizeBefore, outerDeepest] = [this.size, this.deepest];
    this.deepest = depth - 1;
    let text: string | undefined;
    let placed: Placed;
    if (event.type === EVENT_ID.ALIAS) ({ placed, text } = this.readAlias(event, depth));
    else {
      const anchor = event.anchorStart < 0 ? undefined : this.source.text.slice(event.anchorStart, event.anchorEnd);
      if (anchor !== undefined) this.anchors.delete(anchor);
      if (event.type === EVENT_ID.SCALAR) {
        text = getScalarValue(this.source.text, event);
        placed = this.readScalar(event, text);
      } else placed = this.readCollection(event, depth);
      this.size += BYTES_PER_VALUE + (text?.length ?? 0);
      if (anchor !== undefined) {
        this.anchors.set(anchor, { placed, text, size: this.size - sizeBefore, height: this.deepest - depth + 1 });
      }
    }
    this.deepest = Math.max(this.deepest, outerDeepest);
    this.lastEnd = placed.end;
    if (!isKey) return placed;
    if (text !== undefined) return { ...placed, value: Keyword.of(text) };
    throw this.fail(
      placed.start,
      "a key must be text, and this one is a collection",
      "if it is text, put it in quotes",
    );
  }

  private readAlias(event: AliasEvent, depth: number): { placed: Placed; text: string | undefined } {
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
    return { placed: { value: anchor.placed.value, start, end }, text: anchor.text };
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
    const message = `a layer is plain data, and the tag ${userText(tag)} cannot stand on this value`;
    return this.fail(event.tagStart, message, "remove the tag; if it is text, put it in quotes");
  }

  private readScalar(event: ScalarEvent, text: string): Placed {
    const { PLAIN, SINGLE_QUOTED, DOUBLE_QUOTED } = SCALAR_STYLE;
    const quotes = event.style === SINGLE_QUOTED || event.style === DOUBLE_QUOTED ? 1 : 0;
    const start = event.valueStart < 0 ? this.lastEnd : event.valueStart - quotes;
    const end = event.valueStart < 0 ? start : event.valueEnd + quotes;
    if (event.style === PLAIN) this.checkLookalikes(start, end);
    const tag = this.tagOf(event);
    if (tag === undefined) return { value: event.style === PLAIN ? plainValue(text) : text, start, end };
    const value = SCALAR_TAGS.get(tag)?.(text);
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

  private readCollection(event: SequenceEvent | MappingEvent, depth: number): Placed {
    const isMap = event.type === EVENT_ID.MAPPING;
    const tag = this.tagOf(event);
    if (tag !== undefined && tag !== "!" && tag !== (isMap ? "!!map" : "!!seq")) throw this.wrongTag(event, tag);
    this.reach(depth, event.start);
    this.lastEnd = event.start + 1;
    const items: Placed[] = [];
    const entries: PlacedEntry[] = [];
    while (this.events[this.next]?.type !== EVENT_ID.POP) {
      if (isMap) entries.push([this.readNode(depth + 1, true), this.readNode(depth + 1)]);
      else items.push(this.readNode(depth + 1));
    }
    this.next++;
    const hasCloser = event.style === COLLECTION_STYLE.FLOW && "[{".includes(this.source.text.charAt(event.start));
    const end = hasCloser ? matchEnd(UP_TO_CLOSER, this.source.text, this.lastEnd) : this.lastEnd;
    if (!isMap) return placedVector(this.spans, items, event.start, end);
    return placedMap(this.spans, this.withMerges(entries), event.start, end);
  }

  /** Each `<<` gives way to the entries of its maps, but for keys that the map itself or an earlier merge has. */
  private withMerges(entries: PlacedEntry[]): PlacedEntry[] {
    const isMerge = ([key]: PlacedEntry): boolean =>
      key.end - key.start === 2 && this.source.text.startsWith("<<", key.start);
    if (!entries.some(isMerge)) return entries;
    const taken = new Set<Value>(entries.filter((entry) => !isMerge(entry)).map(([key]) => key.value));
    return entries.flatMap((entry) => {
      if (!isMerge(entry)) return [entry];
      const { value, start } = entry[1];
      return (value instanceof EdnVector ? value.toArray() : [value]).flatMap((map) => {
        if (!(map instanceof EdnMap)) throw this.fail(start, "<< needs a map, or a list of maps");
        const fresh = placedEntriesOf(map).filter(([key]) => !taken.has(key.value));
        for (const [key] of fresh) taken.add(key.value);
        return fresh;
      });
    });
  }
}

function placedEntriesOf(map: EdnMap): PlacedEntry[] {
  const child = (value: Value, index: number): Placed => {
    const span = map.childSpan(index);
    return { value, start: span?.start ?? 0, end: span?.end ?? 0 };
  };
  return map.entries().map(([key, value], index) => [child(key, index * 2), child(value, index * 2 + 1)]);
}
