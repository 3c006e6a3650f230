import { charge } from "../../diagnostics/budget.js";
import { isNumber } from "../../edn/numbers.js";
import { Char, type Value } from "../../edn/values.js";
import { TextHolder } from "../data/access.js";
import { toInt } from "../numbers/casts.js";
import { optional } from "../runtime/builtin.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asChar, asString } from "../text/arguments.js";
import { concatenate } from "../text/joining.js";
import { checkRange, indexOf, lastIndexOf, reverse, substring } from "../text/operations.js";
import { readText, reserveText } from "../text/text-budget.js";
import { charOf } from "./character.js";
import { instances, overloaded } from "./objects.js";
import { indexIn, javaText } from "./string.js";

class StringBuilder extends TextHolder {
  constructor(public text: string) {
    super();
  }

  get contents(): string {
    return this.text;
  }

  describe(): string {
    return "a StringBuilder";
  }

  override toText(): string {
    return readText(this.text);
  }

  append(more: string): this {
    // Until the text is read, each part takes a node of its own.
    charge(1);
    this.text = concatenate([this.text, more]);
    return this;
  }

  /** As in Java, `end` may lie past the end. */
  splice(start: number, end: number, inserted: string): this {
    const { text } = this;
    checkRange(start, Math.min(end, text.length), text.length);
    reserveText(text.length + inserted.length);
    this.text = text.slice(0, start) + inserted + text.slice(end);
    return this;
  }
}

const isBuilder = (value: Value) => value instanceof StringBuilder;

function replaceChar(builder: StringBuilder, position: Value, replacement: string): StringBuilder {
  const index = indexIn(builder.text, position);
  return builder.splice(index, index + 1, replacement);
}

function builderMembers(): Omit<JavaClass, "name"> {
  return {
    construct: optional(0, (start?: Value) => {
      const isEmpty = start === undefined || isNumber(start);
      return new StringBuilder(isEmpty ? "" : asString(start));
    }),
    ...instances(isBuilder, {
      append: overloaded(2, (builder: StringBuilder, value, start?: Value, end?: Value) =>
        builder.append(start === undefined ? javaText(value) : substring(asString(value), start, end)),
      ),
      appendCodePoint: (builder, code) => builder.append(charOf(code)),
      insert: (builder, at, value) => builder.splice(toInt(at), toInt(at), javaText(value)),
      replace: (builder, start, end, text) => builder.splice(toInt(start), toInt(end), asString(text)),
      delete: (builder, start, end) => builder.splice(toInt(start), toInt(end), ""),
      deleteCharAt: (builder, index) => replaceChar(builder, index, ""),
      reverse: (builder) => builder.splice(0, builder.text.length, reverse(builder.text)),
      setCharAt: (builder, index, char) => {
        replaceChar(builder, index, asChar(char));
        return null;
      },
      setLength: (builder, given) => {
        const length = toInt(given);
        checkRange(0, length, length);
        reserveText(length);
        builder.text = builder.text.slice(0, length).padEnd(length, "\0");
        return null;
      },
      length: (builder) => BigInt(builder.text.length),
      isEmpty: (builder) => builder.text === "",
      charAt: (builder, index) => Char.of(builder.text.charAt(indexIn(builder.text, index))),
      indexOf: overloaded(2, (builder: StringBuilder, part, from?: Value) =>
        BigInt(indexOf(builder.toText(), asString(part), toInt(from ?? 0n))),
      ),
      lastIndexOf: (builder, part) => BigInt(lastIndexOf(builder.toText(), asString(part))),
      substring: overloaded(2, (builder: StringBuilder, start, end?: Value) => substring(builder.toText(), start, end)),
    }),
  };
}

export function stringBuilderClasses(): readonly JavaClass[] {
  const members = builderMembers();
  return [
    { name: "java.lang.StringBuilder", ...members },
    { name: "java.lang.StringBuffer", ...members },
    { name: "java.lang.CharSequence", isInstance: (value) => typeof value === "string" || isBuilder(value) },
  ];
}
