import { charge, checkDepth } from "../diagnostics/budget.js";
import { Failure, failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { typeName } from "../edn/describe.js";
import { isNumber, type Numeric, type Spelled } from "../edn/numbers.js";
import { plainText, printEdn, toText } from "../edn/print.js";
import { Collection, EdnMap, holdsItems, Tagged, type Value } from "../edn/values.js";

/** A value as the formats other than EDN see it. */
export type Shape =
  | { readonly kind: "nil" }
  | { readonly kind: "boolean" | "text"; readonly text: string }
  | { readonly kind: "number"; readonly text: string; readonly number: Numeric | Spelled }
  | { readonly kind: "list"; readonly items: readonly Datum[] }
  | { readonly kind: "map"; readonly entries: readonly Entry[] };

export interface Entry {
  /** The key's text, which no other key of the map has. */
  readonly name: string;
  readonly key: Value;
  readonly datum: Datum;
}

/** A value and the path to it, so that an encoder can say where it met something that it cannot write. */
export class Datum {
  private readonly depth: number;
  private knownShape: Shape | undefined;

  constructor(
    readonly value: Value,
    private readonly parent?: Datum,
    private readonly step: Value = null,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    charge(1);
    checkDepth(this.depth, "the data is");
  }

  get shape(): Shape {
    this.knownShape ??= this.findShape();
    return this.knownShape;
  }

  /** Such as `[:db :hosts 0]`. */
  get path(): string {
    const steps: string[] = [];
    for (let datum: Datum = this; datum.parent !== undefined; datum = datum.parent) steps.unshift(showKey(datum.step));
    return `[${steps.join(" ")}]`;
  }

  /** A `Failure` that says `message` of this part of the value. */
  cannotEncode(message: string, ...help: string[]): Failure {
    const where = this.parent === undefined ? "" : `, at ${this.path} in the value`;
    return failure({ code: "cannot-encode", message: message + where, help });
  }

  /** Does `write`, and turns its refusal of a text into one that names this part of the value. */
  blamedFor(write: () => string): string {
    try {
      return write();
    } catch (caught) {
      const problem = caught instanceof Failure ? caught.problems[0] : undefined;
      if (problem?.code !== "unsafe-place") throw caught;
      throw this.cannotEncode(problem.message, ...(problem.help ?? []));
    }
  }

  private findShape(): Shape {
    const { value } = this;
    if (value === null) return { kind: "nil" };
    if (typeof value === "boolean") return { kind: "boolean", text: String(value) };
    if (isNumber(value)) return { kind: "number", text: toText(value), number: value };
    if (value instanceof EdnMap) return { kind: "map", entries: this.entriesOf(value) };
    if (holdsItems(value)) {
      return { kind: "list", items: value.toArray().map((item, index) => new Datum(item, this, BigInt(index))) };
    }
    if (hasUnknownTag(value)) {
      throw this.cannotEncode(`only EDN can say ${typeName(value)}`, "for its text, use (pr-str …)");
    }
    return { kind: "text", text: plainText(value) };
  }

  private entriesOf(map: EdnMap): Entry[] {
    map.assertFinite();
    const keysByName = new Map<string, Value>();
    return map.entries().map(([key, value]) => {
      if (key === null || !canBeKey(key)) {
        throw this.cannotEncode(`${typeName(key)} cannot be a key in this format`, "use a keyword or a string");
      }
      const name = plainText(key);
      const rival = keysByName.get(name);
      if (rival !== undefined) {
        throw this.cannotEncode(`the keys ${showKey(rival)} and ${showKey(key)} have the same name`, "rename one");
      }
      keysByName.set(name, key);
      return { name, key, datum: new Datum(value, this, key) };
    });
  }
}

function hasUnknownTag(value: Value): boolean {
  return value instanceof Tagged && value.tag !== "inst" && value.tag !== "uuid";
}

function canBeKey(value: Value): boolean {
  return !(value instanceof Collection || hasUnknownTag(value));
}

/** `value`, if a tag may put it in as a whole key. */
export function checkedKey(value: Value): Value {
  if (canBeKey(value)) return value;
  throw new Datum(value).cannotEncode(
    `this tag stands as a key, which ${typeName(value)} cannot be`,
    "give it a key of its own, or loop over its entries with {{#[… *]}} and {{@key}}",
  );
}

function showKey(key: Value): string {
  return userText(printEdn(key));
}
