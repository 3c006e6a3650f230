import { chargeText } from "../../diagnostics/budget.js";
import { describeValue } from "../../edn/describe.js";
import type { Value } from "../../edn/values.js";
import { exception } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { mapChars } from "../text/operations.js";
import { reserveText } from "../text/text-budget.js";
import { constantsOf, instances, isConstantOf, JavaConstant } from "./objects.js";

const NAMES = ["UTF-8", "US-ASCII", "ISO-8859-1", "UTF-16", "UTF-16BE", "UTF-16LE"] as const;
export type Charset = (typeof NAMES)[number];

const ALIASES = new Map(Object.entries({ ASCII: "USASCII", LATIN1: "ISO88591" }));
const BYTE_ORDER_MARK = "\ufeff";

/** From a name or a `Charset`; UTF-8 if there is none. */
export function charsetOf(given: Value | undefined): Charset {
  if (given === undefined) return "UTF-8";
  const name = isConstantOf(given, "Charset") ? given.name : asString(given);
  const plain = name.slice(0, 20).toUpperCase().replace(/[-_]/g, "");
  const charset = NAMES.find((known) => known.replaceAll("-", "") === (ALIASES.get(plain) ?? plain));
  if (charset === undefined)
    throw exception("UnsupportedEncodingException", `no charset is named ${describeValue(name)}`);
  return charset;
}

/** A character that the charset lacks becomes a question mark. */
export function encode(text: string, charset: Charset): Buffer {
  chargeText(text.length * 3);
  if (charset === "UTF-8") {
    return Buffer.from(/\p{Cs}/u.test(text) ? mapChars(text, (char) => char.replace(/\p{Cs}/u, "?")) : text);
  }
  if (charset === "US-ASCII" || charset === "ISO-8859-1") {
    const last = charset === "US-ASCII" ? "\x7f" : "\xff";
    const known = mapChars(text, (char) => (char > last ? "?" : char));
    return Buffer.from(known, "latin1");
  }
  const littleEndian = Buffer.from(charset === "UTF-16" && text !== "" ? BYTE_ORDER_MARK + text : text, "utf16le");
  return charset === "UTF-16LE" ? littleEndian : littleEndian.swap16();
}

export function decode(bytes: Buffer, charset: Charset): string {
  reserveText(bytes.length);
  if (charset === "UTF-8") return bytes.toString();
  if (charset === "ISO-8859-1") return bytes.toString("latin1");
  if (charset === "US-ASCII") return mapChars(bytes.toString("latin1"), (char) => (char > "\x7f" ? "\ufffd" : char));
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const isLittleEndian = charset === "UTF-16LE" || (charset === "UTF-16" && bytes[0] === 0xff && bytes[1] === 0xfe);
  const text = (isLittleEndian ? units : units.swap16()).toString("utf16le") + (bytes.length % 2 ? "\ufffd" : "");
  return charset === "UTF-16" && text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

export function charsetClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.nio.charset.StandardCharsets",
      statics: constantsOf(
        "Charset",
        NAMES.map((name) => [name.replaceAll("-", "_"), name]),
      ),
    },
    {
      name: "java.nio.charset.Charset",
      statics: {
        forName: (name) => new JavaConstant("Charset", charsetOf(name)),
        defaultCharset: () => new JavaConstant("Charset", "UTF-8"),
      },
      ...instances((value) => isConstantOf(value, "Charset"), { name: (charset) => charset.name }),
    },
  ];
}
