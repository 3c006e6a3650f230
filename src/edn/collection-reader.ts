import { checkDepth, countItem, currentLimits } from "../diagnostics/budget.js";
import type { Failure } from "../diagnostics/problem.js";
import { ArrayList, ArrayMap, ArraySet, ArrayVector } from "./collections.js";
import { duplicateFailure } from "./duplicate.js";
import { qualifyKey } from "./reader-forms.js";
import { Scanner } from "./scanner.js";
import { SpanTable } from "./span-table.js";
import { type Collection, Keyword, type Value } from "./values.js";

const SHORT_VECTOR = /\[:[^[\]]{1,80}\]/y;

function isKeyword(item: Value): boolean {
  return item instanceof Keyword;
}

/** The reader's middle part: brackets, and where each collection and its children stand. */
export abstract class CollectionReader extends Scanner {
  protected readonly table = new SpanTable(this.source, this.end - this.position);
  protected depth = 0;
  private readonly maxDepth = currentLimits().depth;
  // The children of all open collections, innermost last, with a start and an end offset for each.
  private readonly items: Value[] = [];
  private readonly offsets: number[] = [];
  private itemCount = 0;
  private readonly keywordVectors = new Map<string, ArrayVector>();
  /** At each depth, the keys of the last map. Its siblings mostly have the same, and then share them. */
  private readonly lastKeys: (readonly Value[])[] = [];

  /** `code` is that of the form's first character. Undefined where the text stands for no form, as `#_ x` does. */
  protected abstract readForm(code: number): Value | undefined;

  protected descend(start: number): void {
    if (++this.depth > this.maxDepth) checkDepth(this.depth, "the data is", this.source.span(start));
  }

  protected push(item: Value, start: number): void {
    countItem(this.source, start);
    const index = this.itemCount++;
    this.items[index] = item;
    this.offsets[index * 2] = start;
    this.offsets[index * 2 + 1] = this.position;
  }

  /** Reads a collection's children onto the stack, and gives the stack position of the first. */
  private pushItems(start: number, closer: number): number {
    this.descend(start);
    countItem(this.source, start);
    const first = this.itemCount;
    const opener = this.position++;
    for (let code = this.skipSpace(); code !== closer; code = this.skipSpace()) {
      if (code === -1 || code === 0x29 || code === 0x5d || code === 0x7d) throw this.unclosed(opener, closer);
      const itemStart = this.position;
      const item = this.readForm(code);
      if (item !== undefined) this.push(item, itemStart);
    }
    this.position++;
    this.depth--;
    return first;
  }

  private readItems(start: number, closer: number): Value[] {
    const first = this.pushItems(start, closer);
    return this.items.slice(first, this.itemCount);
  }

  private unclosed(opener: number, closer: number): Failure {
    const open = this.text[opener];
    const close = String.fromCharCode(closer);
    if (this.position >= this.end) return this.fail(`this ${open} is never closed`, opener, opener + 1, `add ${close}`);
    const notes = [{ message: `the ${open} is here`, span: this.source.span(opener) }];
    const wrong = this.fail(`found ${this.text[this.position]} where ${close} must close a ${open}`, this.position);
    return wrong.map((problem) => ({ ...problem, notes }));
  }

  /** Takes a collection's children off the stack, and records where they stand. */
  private close<T extends Collection>(collection: T, start: number, childCount: number): T {
    const last = this.itemCount;
    this.itemCount -= childCount;
    return this.table.place(collection, start, this.position, this.offsets, this.itemCount * 2, last * 2);
  }

  /** A context names the same few paths over and over, so a short vector of keywords is read once. */
  protected readVector(start: number): ArrayVector {
    const written = this.shortVectorAt(start);
    const twin = written === undefined ? undefined : this.keywordVectors.get(written);
    if (written !== undefined && twin !== undefined && this.depth < this.maxDepth) {
      this.position = start + written.length;
      return this.table.placeTwin(new ArrayVector(twin.items), twin, twin.items.length, start);
    }
    const items = this.readItems(start, 0x5d);
    const vector = this.close(new ArrayVector(items), start, items.length);
    const isWhole = written !== undefined && this.position === start + written.length;
    // What ::name stands for can change within a file.
    if (isWhole && !written.includes("::") && items.every(isKeyword)) this.keywordVectors.set(written, vector);
    return vector;
  }

  private shortVectorAt(start: number): string | undefined {
    SHORT_VECTOR.lastIndex = start;
    return SHORT_VECTOR.test(this.text) ? this.text.slice(start, SHORT_VECTOR.lastIndex) : undefined;
  }

  protected readList(start: number): ArrayList {
    const items = this.readItems(start, 0x29);
    return this.close(new ArrayList(items), start, items.length);
  }

  protected readMap(start: number, namespace: string | undefined): ArrayMap {
    const first = this.pushItems(start, 0x7d);
    const count = this.itemCount - first;
    if (count % 2 === 1) throw this.keyWithoutValue(first);
    const sibling = this.lastKeys[this.depth];
    const isLikeSibling = sibling !== undefined && namespace === undefined && this.hasKeys(first, sibling);
    const written = isLikeSibling ? sibling : this.everyOther(first, count / 2);
    const keys = namespace === undefined ? written : written.map((key) => qualifyKey(key, namespace));
    const map = this.close(new ArrayMap(keys, this.everyOther(first + 1, count / 2)), start, count);
    if (!isLikeSibling && map.firstDuplicate() >= 0) throw duplicateFailure(map, map, 2);
    this.lastKeys[this.depth] = keys;
    return map;
  }

  private hasKeys(first: number, keys: readonly Value[]): boolean {
    if (this.itemCount - first !== keys.length * 2) return false;
    for (let entry = 0; entry < keys.length; entry++) {
      if (!Object.is(this.items[first + entry * 2], keys[entry])) return false;
    }
    return true;
  }

  private everyOther(first: number, count: number): Value[] {
    const picked = new Array<Value>(count);
    for (let index = 0; index < count; index++) picked[index] = this.items[first + index * 2] ?? null;
    return picked;
  }

  /** Where keys are keywords, the slip is just before the first key that is none; otherwise at the last key. */
  private keyWithoutValue(first: number): Failure {
    let index = first;
    while (index < this.itemCount - 1 && this.items[index] instanceof Keyword) index += 2;
    if (index === first) index = this.itemCount - 1;
    else if (!(this.items[index] instanceof Keyword) && this.items[index - 1] instanceof Keyword) index -= 2;
    const help = "a map holds keys and values in pairs; text with spaces needs double quotes";
    const start = this.offsets[index * 2] ?? 0;
    return this.fail("this key has no value", start, this.offsets[index * 2 + 1], help);
  }

  protected readSet(start: number): ArraySet {
    const items = this.readItems(start, 0x7d);
    const set = this.close(new ArraySet(items), start, items.length);
    if (set.members.firstDuplicate() >= 0) throw duplicateFailure(set, set.members, 1);
    return set;
  }
}
