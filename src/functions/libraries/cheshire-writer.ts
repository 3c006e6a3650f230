// JSON with the spacing and the escapes of Jackson, which cheshire writes through.
import { invoke } from "../../clojure/runtime/invoke.js";
import { instantMillis } from "../../clojure/text/instants.js";
import { charge, checkDepth } from "../../diagnostics/budget.js";
import { isNumber, numberText, Ratio, withoutSpelling } from "../../edn/numbers.js";
import { plainText, toText } from "../../edn/print.js";
import { TextBuilder } from "../../edn/text-builder.js";
import { EdnMap, holdsItems, isTruthy, Keyword, Opaque, Regex, Tagged, type Value } from "../../edn/values.js";
import type { Call } from "../call.js";
import { type Options, optionsIn, widthOption } from "./options.js";

/** What stands between the parts. */
interface Layout {
  /** Before each member and the closer: a line break, or a space. */
  readonly inObjects: string;
  readonly inArrays: string;
  /** Empty where the members share a line. */
  readonly objectIndent: string;
  readonly arrayIndent: string;
  readonly colon: string;
  readonly inEmpty: string;
}

const COMPACT: Layout = { inObjects: "", inArrays: "", objectIndent: "", arrayIndent: "", colon: ":", inEmpty: "" };
const PRETTY_OPTIONS = [
  "indentation",
  "line-break",
  "indent-arrays?",
  "indent-objects?",
  "object-field-value-separator",
];
const WIDEST_INDENT = 100;

export function generateJson(call: Call): string {
  const writer = new JsonWriter(call, optionsIn(call, call.value(1), ["pretty", "key-fn", "escape-non-ascii"]));
  writer.write(call.value(0), "", 0);
  return writer.out.toString();
}

function layoutOf(call: Call, pretty: Value): Layout {
  if (!isTruthy(pretty)) return COMPACT;
  const options = optionsIn(call, pretty === true ? null : pretty, PRETTY_OPTIONS);
  const indentation = options.get("indentation");
  const indent =
    typeof indentation === "string"
      ? indentation
      : " ".repeat(widthOption(call, options, "indentation", 0, WIDEST_INDENT) ?? 2);
  const lineBreak = toText(options.get("line-break") ?? "\n");
  const indentsObjects = isTruthy(options.get("indent-objects?") ?? true);
  const indentsArrays = isTruthy(options.get("indent-arrays?") ?? false);
  return {
    inObjects: indentsObjects ? lineBreak : " ",
    inArrays: indentsArrays ? lineBreak : " ",
    objectIndent: indentsObjects ? indent : "",
    arrayIndent: indentsArrays ? indent : "",
    colon: toText(options.get("object-field-value-separator") ?? " : "),
    inEmpty: " ",
  };
}

class JsonWriter {
  readonly out = new TextBuilder();
  private readonly layout: Layout;
  private readonly keyFn: Value;
  private readonly escaped: RegExp;

  constructor(
    private readonly call: Call,
    options: Options,
  ) {
    this.layout = layoutOf(call, options.get("pretty") ?? null);
    this.keyFn = options.get("key-fn") ?? null;
    this.escaped = isTruthy(options.get("escape-non-ascii") ?? null) ? /["\\]|[^ -\x7f]/g : /["\\]|[^ -\uffff]/g;
  }

  write(value: Value, indent: string, depth: number): void {
    charge(1);
    checkDepth(depth, "the data is");
    if (value instanceof EdnMap) this.writeObject(value, indent, depth);
    else if (holdsItems(value)) this.writeArray(value.toArray(), indent, depth);
    else this.out.add(this.scalar(withoutSpelling(value)));
  }

  private writeObject(map: EdnMap, indent: string, depth: number): void {
    const { inObjects, objectIndent, colon, inEmpty } = this.layout;
    const before = (margin: string): string => (objectIndent === "" ? inObjects : inObjects + margin);
    const inner = indent + objectIndent;
    map.assertFinite();
    map.entries().forEach(([key, value], index) => {
      this.out.add(`${index === 0 ? "{" : ","}${before(inner)}${this.quoted(this.keyName(key))}${colon}`);
      this.write(value, inner, depth + 1);
    });
    this.out.add(map.size === 0 ? `{${inEmpty}}` : `${before(indent)}}`);
  }

  private writeArray(items: readonly Value[], indent: string, depth: number): void {
    const { inArrays, arrayIndent, inEmpty } = this.layout;
    const before = (margin: string): string => (arrayIndent === "" ? inArrays : inArrays + margin);
    const inner = indent + arrayIndent;
    items.forEach((item, index) => {
      this.out.add(`${index === 0 ? "[" : ","}${before(inner)}`);
      this.write(item, inner, depth + 1);
    });
    this.out.add(items.length === 0 ? `[${inEmpty}]` : `${before(indent)}]`);
  }

  private keyName(key: Value): string {
    if (this.keyFn === null || !(key instanceof Keyword)) return plainText(key);
    const name = invoke(this.keyFn, [key]);
    if (typeof name !== "string") throw this.call.refuse(name, "a string from its :key-fn");
    return name;
  }

  private scalar(value: Value): string {
    if (value === null || typeof value === "boolean") return String(value);
    if (value instanceof Ratio) return this.scalar(Number(value.numerator) / Number(value.denominator));
    if (typeof value === "number" && !Number.isFinite(value)) return `"${value}"`;
    if (isNumber(value)) return numberText(value);
    if (value instanceof Tagged && value.tag === "inst") {
      return `"${new Date(Number(instantMillis(value))).toISOString().replace(/\.\d+/, "")}"`;
    }
    if (value instanceof Opaque || value instanceof Regex || (value instanceof Tagged && value.tag !== "uuid")) {
      throw this.call.refuse(value, "data that JSON can say");
    }
    return this.quoted(plainText(value));
  }

  private quoted(text: string): string {
    return `"${text.replace(this.escaped, escapeOf)}"`;
  }
}

function escapeOf(char: string): string {
  if ('"\\\b\t\n\f\r'.includes(char)) return JSON.stringify(char).slice(1, -1);
  return `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
