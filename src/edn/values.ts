import type { Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import type { BigDecimal, BigInteger, Ratio, Spelled } from "./numbers.js";
import type { SpanTable } from "./span-table.js";

/** A `bigint` is Clojure's 64-bit long, and a `number` is always a double. */
export type Value =
  | null
  | boolean
  | string
  | bigint
  | number
  | BigInteger
  | Ratio
  | BigDecimal
  | Spelled
  | Keyword
  | Sym
  | Char
  | Regex
  | Tagged
  | Missing
  | EdnSeq
  | EdnVector
  | EdnMap
  | EdnSet
  | Opaque;

function namespaceEnd(fullName: string): number {
  return fullName === "/" ? -1 : fullName.indexOf("/");
}

export type KeywordTable = Map<string, Keyword>;

/** Those that porter's own modules name as they load. */
const constantKeywords: KeywordTable = new Map();
let keywords = constantKeywords;

/** Does `work` with its new keywords in `table`, so that they are freed with the run that owns it. */
export function withKeywords<T>(table: KeywordTable, work: () => T): T {
  const outer = keywords;
  keywords = table;
  try {
    return work();
  } finally {
    keywords = outer;
  }
}

/** Interned, so `===` compares the keywords of one run. One that is made during a run must not outlive it. */
export class Keyword {
  private constructor(
    /** Without the colon: `db/host`. */
    readonly fullName: string,
  ) {}

  static of(fullName: string): Keyword {
    let keyword = keywords.get(fullName);
    if (keyword === undefined) {
      keyword = constantKeywords.get(fullName) ?? new Keyword(fullName);
      keywords.set(fullName, keyword);
    }
    return keyword;
  }

  get name(): string {
    return this.fullName.slice(namespaceEnd(this.fullName) + 1);
  }

  get namespace(): string | null {
    const end = namespaceEnd(this.fullName);
    return end < 0 ? null : this.fullName.slice(0, end);
  }
}

export class Sym {
  readonly name: string;
  readonly namespace: string | null;

  constructor(
    readonly fullName: string,
    readonly meta: EdnMap | null = null,
  ) {
    const end = namespaceEnd(fullName);
    this.name = end < 0 ? fullName : fullName.slice(end + 1);
    this.namespace = end < 0 ? null : fullName.slice(0, end);
  }
}

/** One UTF-16 code unit, as in Java. Interned, so `===` compares characters. */
export class Char {
  private static readonly known = new Map<string, Char>();

  private constructor(readonly char: string) {}

  static of(text: string): Char {
    let char = Char.known.get(text);
    if (char === undefined) {
      char = new Char(text);
      Char.known.set(text, char);
    }
    return char;
  }
}

/** A pattern in Java's syntax. Only the interpreter compiles it. */
export class Regex {
  constructor(readonly pattern: string) {}
}

/** `#tag form`, kept as written. The form of `#inst` and `#uuid` is their text. */
export class Tagged {
  constructor(
    readonly tag: string,
    readonly form: Value,
  ) {}
}

/** What a lookup gives when it finds no key: nil to every test, and an error once it is turned into text. */
export class Missing {
  constructor(readonly toProblem: () => Problem) {}
}

/** A value that is not data: a function, an atom, an exception. Equal only to itself. */
export abstract class Opaque {
  /** Such as "a function". */
  abstract describe(): string;

  /** Its text under Clojure's `str`, if it has one that means something. */
  toText(): string | undefined {
    return undefined;
  }
}

export abstract class Fn extends Opaque {
  abstract call(args: readonly Value[]): Value;

  describe(): string {
    return "a function";
  }
}

export abstract class Collection {
  meta: EdnMap | null = null;
  /** Where it and its children were written, if it was read from a source. */
  spans: SpanTable | undefined = undefined;
  spanRow = 0;

  get span(): Span | undefined {
    return this.spans?.spanAt(this.spanRow);
  }

  /** The children of a map count key, value, key, value. */
  childSpan(index: number): Span | undefined {
    return this.spans?.spanAt(this.spanRow + 1 + index);
  }

  /** Takes the place of a collection with as many children, so that errors still point at the source. */
  placedLike(original: Collection): this {
    this.spans = original.spans;
    this.spanRow = original.spanRow;
    return this;
  }

  /** Whether it is marked, as in `^:skip`. */
  hasMark(mark: Keyword): boolean {
    return this.meta !== null && isTruthy(this.meta.get(mark) ?? null);
  }
}

/** A list or a sequence, which may be lazy and endless. */
export abstract class EdnSeq extends Collection {
  abstract [Symbol.iterator](): Iterator<Value>;

  toArray(): readonly Value[] {
    return [...this];
  }
}

export abstract class EdnVector extends Collection {
  abstract get size(): number;
  abstract nth(index: number): Value | undefined;
  abstract toArray(): readonly Value[];
}

/** What `defrecord` defines. */
export interface RecordType {
  /** In full: `my.helpers.Service`. */
  readonly name: string;
  readonly fields: readonly Value[];
}

/** Ordered. A context's map resolves a value when it is asked for, so ask only for what is needed. */
export abstract class EdnMap extends Collection {
  /** Set if it is a record, which only equality and the interpreter tell from a map. */
  recordType: RecordType | undefined = undefined;

  abstract get size(): number;
  abstract get(key: Value): Value | undefined;
  abstract keys(): readonly Value[];
  /** In the order of `keys`. */
  abstract values(): readonly Value[];

  /** False for a context's map. */
  get holdsItsValues(): boolean {
    return true;
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  entries(): [Value, Value][] {
    const values = this.values();
    return this.keys().map((key, index) => [key, values[index] ?? null]);
  }

  /** Called before a walk to the very bottom, so that a map that holds itself can fail as a cycle. */
  assertFinite(): void {}
}

export abstract class EdnSet extends Collection {
  abstract get size(): number;
  /** The member that equals `item`. */
  abstract get(item: Value): Value | undefined;
  abstract toArray(): readonly Value[];
}

export function isNil(value: Value): value is null | Missing {
  return value === null || value instanceof Missing;
}

export function isTruthy(value: Value): boolean {
  return value === true || (value !== false && value !== null && !(value instanceof Missing));
}

export function isSequential(value: Value): value is EdnSeq | EdnVector {
  return value instanceof EdnVector || value instanceof EdnSeq;
}

/** A vector, a sequence or a set: any collection but a map. */
export function holdsItems(value: Value): value is EdnSeq | EdnVector | EdnSet {
  return isSequential(value) || value instanceof EdnSet;
}

export function isNamed(value: Value): value is Keyword | Sym {
  return value instanceof Keyword || value instanceof Sym;
}

export function isSymbol(form: unknown, name: string): boolean {
  return form instanceof Sym && form.fullName === name;
}
