// What an editor writes to stdin. A run never yields to the event loop, so it must be able to ask whether more has come.
import { fstatSync, read, readSync } from "node:fs";
import { errorCode } from "./system-error.js";

const STDIN = 0;
const CHUNK_BYTES = 64 * 1024;
const RETRY_MS = 5;

const net = (): typeof import("node:net") => require("node:net");

export interface InputListener {
  onBytes(bytes: Buffer): void;
  onEnd(): void;
}

/** Starts reading. The function that it gives tells, without waiting, whether there is input that the listener lacks. */
export function readEditorInput(listener: InputListener): () => boolean {
  const stats = fstatSync(STDIN);
  const isPipe = stats.isFIFO() || stats.isSocket();
  // Bun cannot read stdin without blocking, and Node cannot exit while a read in the background is blocked.
  return isPipe && process.versions.bun === undefined ? readWithoutBlocking(listener) : readInBackground(listener);
}

function readWithoutBlocking({ onBytes, onEnd }: InputListener): () => boolean {
  // Opening the socket makes the descriptor non-blocking.
  const socket = new (net().Socket)({ fd: STDIN, readable: true, writable: false });
  const buffer = Buffer.alloc(CHUNK_BYTES);
  let early: Buffer | undefined;
  const passOn = (): void => {
    if (early !== undefined && early.length > 0) onBytes(early);
    early = undefined;
  };
  socket.on("data", (bytes: Buffer) => {
    passOn();
    onBytes(bytes);
  });
  socket.on("error", () => {});
  socket.on("close", () => {
    passOn();
    onEnd();
  });
  return () => {
    if (early !== undefined) return true;
    try {
      early = Buffer.from(buffer.subarray(0, readSync(STDIN, buffer)));
    } catch {
      return false;
    }
    setImmediate(passOn);
    return true;
  };
}

/** Another thread fills the buffer, which shows at once: the protocol has no null bytes. */
function readInBackground({ onBytes, onEnd }: InputListener): () => boolean {
  const buffer = Buffer.alloc(CHUNK_BYTES);
  const readMore = (): void => {
    read(STDIN, buffer, 0, buffer.length, null, (error, count) => {
      if (errorCode(error) === "EAGAIN") setTimeout(readMore, RETRY_MS);
      else if (error !== null || count === 0) onEnd();
      else {
        const bytes = Buffer.from(buffer.subarray(0, count));
        buffer[0] = 0;
        readMore();
        onBytes(bytes);
      }
    });
  };
  readMore();
  return () => Atomics.load(buffer, 0) !== 0;
}
