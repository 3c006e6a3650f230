// Reads and writes open descriptors directly. Node's streams would cost each run several milliseconds to load.
import { readSync, writeSync } from "node:fs";
import { errorCode } from "./system-error.js";

const CHUNK_BYTES = 64 * 1024;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** A descriptor that another process made non-blocking says "try again" instead of waiting. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (caught) {
      if (errorCode(caught) === "EOF") return 0;
      if (errorCode(caught) !== "EAGAIN") throw caught;
      pause(2);
    }
  }
}

/** Reads to the end, or gives undefined as soon as there are more than `maxBytes`. */
export function readAll(descriptor: number, expectedBytes: number, maxBytes: number): Buffer | undefined {
  if (expectedBytes > maxBytes) return undefined;
  let bytes = Buffer.allocUnsafe(expectedBytes === 0 ? CHUNK_BYTES : expectedBytes + 1);
  let length = 0;
  for (;;) {
    const count = whenReady(() => readSync(descriptor, bytes, length, bytes.length - length, null));
    if (count === 0) return bytes.subarray(0, length);
    length += count;
    if (length > maxBytes) return undefined;
    if (length === bytes.length) bytes = Buffer.concat([bytes], length * 2);
  }
}

export function writeAll(descriptor: number, content: string | Buffer): void {
  let written = typeof content === "string" ? whenReady(() => writeSync(descriptor, content)) : 0;
  if (written === Buffer.byteLength(content)) return;
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  while (written < bytes.length) written += whenReady(() => writeSync(descriptor, bytes, written));
}
