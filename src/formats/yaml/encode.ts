import { TextBuilder } from "../../edn/text-builder.js";
import type { Value } from "../../edn/values.js";
import { Datum, type Entry } from "../datum.js";
import { fitsBlock, LONGEST_IMPLICIT_KEY, scalarLiteral, stringLiteral } from "./scalars.js";

/** One line that can stand wherever a value can. */
export function inlineYaml(value: Value, inFlow: boolean): string {
  if (typeof value === "string") return stringLiteral(value, inFlow);
  if (typeof value === "bigint") return String(value);
  const datum = new Datum(value);
  const scalar = scalarLiteral(datum, inFlow);
  if (scalar !== undefined) return scalar;
  const out = new TextBuilder();
  writeFlow(datum, out);
  return out.toString();
}

/** A document in block style. */
export function yamlDocument(value: Value): string {
  return `${new BlockWriter(true).text(value)}\n`;
}

/** The same with no final newline, and so with no block scalar, whose meaning could depend on one. */
export function yamlFragment(value: Value): string {
  return new BlockWriter(false).text(value);
}

function keyLiteral({ key }: Entry, map: Datum, inFlow: boolean): string {
  return scalarLiteral(new Datum(key, map, key), inFlow) ?? "";
}

function writeFlow(datum: Datum, out: TextBuilder): void {
  const { shape } = datum;
  if (shape.kind === "map") {
    out.add("{");
    shape.entries.forEach((entry, index) => {
      const key = keyLiteral(entry, datum, true);
      out.add(`${index > 0 ? ", " : ""}${key.length > LONGEST_IMPLICIT_KEY ? "? " : ""}${key}: `);
      writeFlow(entry.datum, out);
    });
    out.add("}");
  } else if (shape.kind === "list") {
    out.add("[");
    shape.items.forEach((item, index) => {
      if (index > 0) out.add(", ");
      writeFlow(item, out);
    });
    out.add("]");
  } else out.add(scalarLiteral(datum, true) ?? "");
}

function takesLines({ shape }: Datum): boolean {
  return (shape.kind === "map" && shape.entries.length > 0) || (shape.kind === "list" && shape.items.length > 0);
}

/** Several lines, with nothing at either end that would need an indicator. */
function suitsBlockScalar(text: string): boolean {
  const body = text.endsWith("\n") ? text.slice(0, -1) : text;
  return body.includes("\n") && body.trim() === body && fitsBlock(body);
}

class BlockWriter {
  private readonly out = new TextBuilder();

  constructor(private readonly blockScalars: boolean) {}

  text(value: Value): string {
    this.write(new Datum(value), "\n");
    return this.out.toString();
  }

  /** `newLine` is a line break with the indentation of this value's further lines. */
  private write(datum: Datum, newLine: string): void {
    const { shape } = datum;
    if (shape.kind === "map" && takesLines(datum)) {
      shape.entries.forEach((entry, index) => {
        if (index > 0) this.out.add(newLine);
        this.writeEntry(entry, datum, newLine);
      });
    } else if (shape.kind === "list" && takesLines(datum)) {
      shape.items.forEach((item, index) => {
        this.out.add(index > 0 ? `${newLine}- ` : "- ");
        this.write(item, `${newLine}  `);
      });
    } else if (shape.kind === "text" && this.blockScalars && newLine !== "\n" && suitsBlockScalar(shape.text)) {
      this.writeBlockScalar(shape.text, newLine);
    } else this.out.add(scalarLiteral(datum, false) ?? (shape.kind === "map" ? "{}" : "[]"));
  }

  private writeEntry(entry: Entry, map: Datum, newLine: string): void {
    const key = keyLiteral(entry, map, false);
    const inner = `${newLine}  `;
    this.out.add(key.length > LONGEST_IMPLICIT_KEY ? `? ${key}${newLine}:` : `${key}:`);
    this.out.add(takesLines(entry.datum) ? inner : " ");
    this.write(entry.datum, inner);
  }

  private writeBlockScalar(text: string, newLine: string): void {
    this.out.add(text.endsWith("\n") ? "|" : "|-");
    for (const line of text.trimEnd().split("\n")) this.out.add(line === "" ? "\n" : newLine + line);
  }
}
