import { isUtf8 } from "node:buffer";
import { failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";

const SAVE_AS_UTF8 = "save the file as UTF-8";
const REPLACEMENT = Buffer.from("\ufffd");
const LONE_SURROGATE = /[\ud800-\udfff]/u;

interface Fault {
  readonly offset: number;
  readonly message: string;
  readonly help: string;
}

/** Decodes UTF-8, or UTF-16 with a byte-order mark. `named` makes the source from the text. */
export function decode(bytes: Buffer, named: (text: string) => Source): Source {
  const { text, fault } = decodeText(bytes);
  const source = named(text);
  const found = fault ?? nullFault(text);
  if (found === undefined) return source;
  throw failure({ code: "bad-encoding", message: found.message, span: source.span(found.offset), help: [found.help] });
}

function decodeText(bytes: Buffer): { text: string; fault?: Fault | undefined } {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decodeUtf16(bytes.subarray(2), false);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decodeUtf16(bytes.subarray(2), true);
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  const text = body.toString("utf8");
  if (isUtf8(body)) return { text };
  const help = `it may be in Latin-1 or Windows-1252: ${SAVE_AS_UTF8}`;
  return {
    text,
    fault: nullFault(text) ?? { offset: firstBadByte(body, text), message: "this is not valid UTF-8", help },
  };
}

function decodeUtf16(body: Buffer, bigEndian: boolean): { text: string; fault?: Fault } {
  const units = Buffer.from(body.subarray(0, body.length & ~1));
  const text = (bigEndian ? units.swap16() : units).toString("utf16le");
  const offset = body.length % 2 === 1 ? text.length : text.search(LONE_SURROGATE);
  return offset < 0 ? { text } : { text, fault: { offset, message: "this is not valid UTF-16", help: SAVE_AS_UTF8 } };
}

/** The offset in `text` of the first replacement character that was not written as one. */
function firstBadByte(bytes: Buffer, text: string): number {
  let byteOffset = 0;
  let from = 0;
  for (let offset = text.indexOf("\ufffd"); offset >= 0; offset = text.indexOf("\ufffd", offset + 1)) {
    byteOffset += Buffer.byteLength(text.slice(from, offset));
    from = offset;
    if (!bytes.subarray(byteOffset, byteOffset + 3).equals(REPLACEMENT)) return offset;
  }
  return 0;
}

function nullFault(text: string): Fault | undefined {
  const offset = text.indexOf("\0");
  if (offset < 0) return undefined;
  const help = `it may be binary, UTF-32, or UTF-16 with no byte-order mark: ${SAVE_AS_UTF8}`;
  return { offset, message: "this is not text: it holds a null byte", help };
}
