// The editor's messages, from their bytes to their turn. The library's own reader decodes in later turns of the event
// loop, where a run could not see that one is waiting.
import {
  AbstractMessageReader,
  type DataCallback,
  Disposable,
  type Message,
  type MessageReader,
  RAL,
} from "vscode-languageserver/node";

export class Inbox extends AbstractMessageReader implements MessageReader {
  private readonly unread = RAL().messageBuffer.create("utf-8");
  private bodyLength: number | undefined;
  private enqueue: DataCallback | undefined;
  /** The connection takes messages in order, so none waits once this one has had its turn. */
  private lastInLine: Message | undefined;

  get hasWaiting(): boolean {
    return this.lastInLine !== undefined;
  }

  listen(enqueue: DataCallback): Disposable {
    this.enqueue = enqueue;
    return Disposable.create(() => {
      this.enqueue = undefined;
    });
  }

  addBytes(bytes: Buffer): void {
    this.unread.append(bytes);
    for (let hasMore = true; hasMore; ) {
      try {
        hasMore = this.readMessage();
      } catch (caught) {
        // The bad header or body is used up, and the messages after it still count.
        this.fireError(caught);
      }
    }
  }

  add(message: Message): void {
    this.enqueue?.(message);
    this.lastInLine = message;
  }

  noteTurnOf(message: Message): void {
    if (message === this.lastInLine) this.lastInLine = undefined;
  }

  /** False if no whole message is left. */
  private readMessage(): boolean {
    this.bodyLength ??= this.readHeader();
    const body = this.bodyLength === undefined ? undefined : this.unread.tryReadBody(this.bodyLength);
    if (body === undefined) return false;
    this.bodyLength = undefined;
    this.add(JSON.parse(Buffer.from(body).toString()));
    return true;
  }

  private readHeader(): number | undefined {
    const fields = this.unread.tryReadHeaders(true);
    if (fields === undefined) return undefined;
    const length = fields.get("content-length") ?? "";
    if (!/^\d+$/.test(length)) throw new Error("a message has no Content-Length");
    return Number(length);
  }
}
