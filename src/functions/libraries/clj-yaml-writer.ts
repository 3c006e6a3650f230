// YAML laid out as SnakeYAML does it, so that a helper's files keep their bytes.
import { instantMillis } from "../../clojure/text/instants.js";
import { charge, chargeText, checkDepth } from "../../diagnostics/budget.js";
import { isNumber, numberText, Ratio, withoutSpelling } from "../../edn/numbers.js";
import { plainText } from "../../edn/print.js";
import { TextBuilder } from "../../edn/text-builder.js";
import { Collection, EdnMap, holdsItems, Keyword, Opaque, Regex, Tagged, type Value } from "../../edn/values.js";
import type { Call } from "../call.js";
import { blockHeader, hasLines, onOneLine, suitsBlock } from "./clj-yaml-quoting.js";
import { optionsIn, trailingOptions, widthOption } from "./options.js";

interface Style {
  /** Under `auto`, a collection is in brackets if it holds only scalars of one line. */
  readonly flow: string;
  readonly indent: number;
  /** The spaces before a list's dashes. */
  readonly dashIndent: number;
  /** Whether those spaces move the items too. */
  readonly dashMovesItems: boolean;
}

/** What a value follows: nothing, `key:`, or an indicator such as a list's dash. */
type Place = "top" | "key" | "indicator";

const FLOW_STYLES = ["auto", "block", "flow"];
const DUMPER_OPTIONS = ["flow-style", "indent", "indicator-indent", "indent-with-indicator"];
/** A longer key follows a `?`. */
const LONGEST_SIMPLE_KEY = 122;

export function generateYaml(call: Call): string {
  return new YamlWriter(call, styleOf(call)).document(call.value(0));
}

function styleOf(call: Call): Style {
  const given = trailingOptions(call, ["dumper-options"]).get("dumper-options") ?? null;
  const options = optionsIn(call, given, DUMPER_OPTIONS);
  const flow = options.get("flow-style") ?? Keyword.of("auto");
  if (!(flow instanceof Keyword && FLOW_STYLES.includes(flow.fullName))) {
    throw call.refuse(flow, ":auto, :block or :flow for :flow-style");
  }
  const indent = widthOption(call, options, "indent", 2, 9) ?? 2;
  const dashMovesItems = options.get("indent-with-indicator") === true;
  // Otherwise the dash would stand where its item must.
  const dashIndent = widthOption(call, options, "indicator-indent", 0, dashMovesItems ? 9 : indent - 2) ?? 0;
  return { flow: flow.fullName, indent, dashIndent, dashMovesItems };
}

class YamlWriter {
  private readonly out = new TextBuilder();
  /** Of the line in progress. */
  private column = 0;

  constructor(
    private readonly call: Call,
    private readonly style: Style,
  ) {}

  document(value: Value): string {
    this.write(value, "top", 0, 0);
    this.startLine(0);
    return this.out.toString();
  }

  private add(text: string): void {
    this.out.add(text);
    this.column += text.length;
  }

  private endLine(): void {
    this.out.add("\n");
    this.column = 0;
  }

  private startLine(column: number): void {
    if (this.column > 0) this.endLine();
    this.add(" ".repeat(column));
  }

  /** `margin` is the indentation of the collection around it. */
  private write(value: Value, place: Place, margin: number, depth: number): void {
    const space = place === "top" ? "" : " ";
    const deeper = margin + this.style.indent;
    const members = this.membersOf(value, depth);
    if (typeof value === "string" && suitsBlock(value)) this.writeBlock(value, space, deeper);
    else if (this.isInline(members)) {
      this.add(space);
      this.writeInline(value, false, depth);
    } else if (value instanceof EdnMap) this.writeMap(value, place, place === "top" ? 0 : deeper, depth);
    else this.writeList(members, place, place === "indicator" ? deeper : margin, depth);
  }

  /** A map's keys and values, or the items. A scalar has none. */
  private membersOf(value: Value, depth: number): readonly Value[] {
    charge(1);
    checkDepth(depth, "the data is");
    if (!(value instanceof EdnMap)) return holdsItems(value) ? value.toArray() : [];
    value.assertFinite();
    return value.entries().flat();
  }

  private isInline(members: readonly Value[]): boolean {
    if (members.length === 0 || this.style.flow === "flow") return true;
    const takesLines = (member: Value): boolean =>
      member instanceof Collection || (typeof member === "string" && hasLines(member));
    return this.style.flow === "auto" && !members.some(takesLines);
  }

  /** A collection's first member shares the line of the indicator before it. */
  private startMember(column: number, sharesLine: boolean): void {
    if (sharesLine) this.add(" ".repeat(column - this.column));
    else this.startLine(column);
  }

  private writeMap(map: EdnMap, place: Place, margin: number, depth: number): void {
    map.entries().forEach(([key, value], index) => {
      this.startMember(margin, index === 0 && place === "indicator");
      const isSimple = this.isSimpleKey(key);
      if (isSimple) this.add(this.scalar(key, false));
      else {
        this.add("?");
        this.write(key, "indicator", margin, depth + 1);
        this.startLine(margin);
      }
      this.add(":");
      this.write(value, isSimple ? "key" : "indicator", margin, depth + 1);
    });
  }

  private writeList(items: readonly Value[], place: Place, margin: number, depth: number): void {
    const dashColumn = margin + this.style.dashIndent;
    items.forEach((item, index) => {
      this.startMember(dashColumn, index === 0 && place === "indicator");
      this.add("-");
      this.write(item, "indicator", this.style.dashMovesItems ? dashColumn : margin, depth + 1);
    });
  }

  private writeBlock(text: string, space: string, margin: number): void {
    this.add(`${space}|${blockHeader(text, this.style.indent)}`);
    for (const line of text.split("\n")) {
      this.endLine();
      if (line !== "") this.add(" ".repeat(margin) + line);
    }
  }

  private writeInline(value: Value, inBrackets: boolean, depth: number): void {
    if (!(value instanceof Collection)) {
      this.add(this.scalar(value, inBrackets));
      return;
    }
    const isMap = value instanceof EdnMap;
    this.add(isMap ? "{" : "[");
    this.membersOf(value, depth).forEach((member, index) => {
      const isKey = isMap && index % 2 === 0;
      const hasMark = isKey && !this.isSimpleKey(member);
      if (index > 0) this.add(isMap && !isKey ? ": " : ", ");
      if (hasMark) this.add("? ");
      this.writeInline(member, true, depth + 1);
      if (hasMark) this.add(" ");
    });
    this.add(isMap ? "}" : "]");
  }

  private isSimpleKey(key: Value): boolean {
    if (key instanceof Collection) return false;
    const text = key === null ? "null" : plainText(key);
    return text !== "" && text.length <= LONGEST_SIMPLE_KEY && !hasLines(text);
  }

  private scalar(given: Value, inBrackets: boolean): string {
    charge(1);
    const value = withoutSpelling(given);
    if (value === null || typeof value === "boolean") return String(value);
    if (typeof value === "number" && Number.isNaN(value)) return ".NaN";
    if (typeof value === "number" && !Number.isFinite(value)) return value > 0 ? ".inf" : "-.inf";
    if (value instanceof Tagged && value.tag === "inst") {
      const text = new Date(Number(instantMillis(value))).toISOString().replace(".000", "");
      return inBrackets ? `!!timestamp '${text}'` : text;
    }
    const isForeign = value instanceof Opaque || value instanceof Regex || value instanceof Ratio;
    if (isForeign || (value instanceof Tagged && value.tag !== "uuid")) {
      throw this.call.refuse(value, "data that YAML can say");
    }
    if (isNumber(value)) return numberText(value);
    const text = plainText(value);
    chargeText(text.length);
    return onOneLine(text, inBrackets);
  }
}
