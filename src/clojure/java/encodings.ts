// URL encoding, Base64 and hexadecimal.
import { charge, chargeText } from "../../diagnostics/budget.js";
import { describeValue } from "../../edn/describe.js";
import { Opaque, type Value } from "../../edn/values.js";
import { optional } from "../runtime/builtin.js";
import { illegalArgument } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { replaceText } from "../text/operations.js";
import { reserveText } from "../text/text-budget.js";
import { asBytes, ByteArray } from "./arrays.js";
import { type Charset, charsetOf, decode, encode } from "./charsets.js";
import { instances, isConstantOf, JavaConstant } from "./objects.js";

function urlEncode(text: string, charset: Charset): string {
  charge(text.length);
  const escaped = (run: string) => encode(run, charset).toString("hex").toUpperCase().replace(/../g, "%$&");
  const encoded = text.replace(/[^\w.* -]+/g, escaped).replaceAll(" ", "+");
  reserveText(encoded.length);
  return encoded;
}

export function percentDecode(text: string, charset: Charset): string {
  charge(text.length);
  if (/%(?![\da-f]{2})/i.test(text)) throw illegalArgument(`${describeValue(text)} has a % without two hex digits`);
  return text.replace(/(?:%..)+/g, (run) => decode(Buffer.from(run.replaceAll("%", ""), "hex"), charset));
}

type Alphabet = "basic" | "url" | "mime";

class Base64Encoder extends Opaque {
  constructor(
    readonly alphabet: Alphabet,
    private readonly padded = true,
  ) {
    super();
  }

  describe(): string {
    return "a Base64 encoder";
  }

  encode(bytes: Buffer): string {
    reserveText(bytes.length * 2);
    const encoded = bytes.toString(this.alphabet === "url" ? "base64url" : "base64");
    const length = Math.ceil((bytes.length * 4) / 3);
    const text = this.padded ? encoded.padEnd(Math.ceil(length / 4) * 4, "=") : encoded.slice(0, length);
    return this.alphabet === "mime" ? text.replace(/.{76}(?!$)/g, "$&\r\n") : text;
  }
}

function decodeBase64(alphabet: string, given: string): Buffer {
  chargeText(given.length * 4);
  const text = alphabet === "mime" ? given.replace(/[^a-z\d+/=]+/gi, "") : given;
  const digits = text.replace(/==?$/, "");
  const isComplete = digits.length % 4 !== 1 && (digits === text || text.length % 4 === 0);
  if (!isComplete || (alphabet === "url" ? /[^\w-]/ : /[^a-z\d+/]/i).test(digits)) {
    throw illegalArgument(`${describeValue(given)} is not Base64`);
  }
  return Buffer.from(digits, "base64");
}

const DECODER = "Base64 decoder";
const HEX_FORMAT = "HexFormat";

function formatHex(format: JavaConstant, array: Value): string {
  const bytes = asBytes(array);
  reserveText(bytes.length * 2);
  return format.name === "upper" ? bytes.toString("hex").toUpperCase() : bytes.toString("hex");
}

function parseHex(text: string): ByteArray {
  chargeText(text.length);
  if (text.length % 2 === 1 || /[^\da-f]/i.test(text)) throw illegalArgument(`${describeValue(text)} is not hex`);
  return new ByteArray(Buffer.from(text, "hex"));
}

export function encodingClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.net.URLEncoder",
      statics: { encode: optional(1, (text, charset?: Value) => urlEncode(asString(text), charsetOf(charset))) },
    },
    {
      name: "java.net.URLDecoder",
      statics: {
        decode: optional(1, (text, charset?: Value) =>
          percentDecode(replaceText(asString(text), "+", " ", Number.POSITIVE_INFINITY), charsetOf(charset)),
        ),
      },
    },
    {
      name: "java.util.Base64",
      statics: {
        getEncoder: () => new Base64Encoder("basic"),
        getUrlEncoder: () => new Base64Encoder("url"),
        getMimeEncoder: () => new Base64Encoder("mime"),
        getDecoder: () => new JavaConstant(DECODER, "basic"),
        getUrlDecoder: () => new JavaConstant(DECODER, "url"),
        getMimeDecoder: () => new JavaConstant(DECODER, "mime"),
      },
    },
    {
      name: "java.util.Base64$Encoder",
      ...instances((value) => value instanceof Base64Encoder, {
        encodeToString: (encoder, bytes) => encoder.encode(asBytes(bytes)),
        encode: (encoder, bytes) => new ByteArray(Buffer.from(encoder.encode(asBytes(bytes)))),
        withoutPadding: (encoder) => new Base64Encoder(encoder.alphabet, false),
      }),
    },
    {
      name: "java.util.Base64$Decoder",
      ...instances((value) => isConstantOf(value, DECODER), {
        decode: (decoder, input) => {
          const text = typeof input === "string" ? input : asBytes(input).toString("latin1");
          return new ByteArray(decodeBase64(decoder.name, text));
        },
      }),
    },
    {
      name: "java.util.HexFormat",
      statics: { of: () => new JavaConstant(HEX_FORMAT, "lower") },
      ...instances((value) => isConstantOf(value, HEX_FORMAT), {
        withUpperCase: (_format) => new JavaConstant(HEX_FORMAT, "upper"),
        formatHex,
        parseHex: (_format, text) => parseHex(asString(text)),
      }),
    },
  ];
}
