// The protocol's messages on stdin and stdout.
import { PassThrough } from "node:stream";
import {
  AbstractMessageWriter,
  type Connection,
  createConnection,
  type Message,
  type MessageWriter,
  StreamMessageReader,
} from "vscode-languageserver/node";
import { readEditorInput } from "../host/editor-input.js";
import { printResult } from "../host/terminal.js";

export interface Transport {
  readonly connection: Connection;
  /** Whether the editor has sent something that the connection has not seen. */
  readonly hasInput: () => boolean;
}

export interface TransportEvents {
  /** A message is on its way, or has just been handled, so the next may be close behind. */
  onTraffic(): void;
  onEnd(): void;
}

function framed(message: object): string {
  const json = JSON.stringify(message);
  return `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
}

/** Writes at once, so that an answer neither waits behind a run nor is lost at the exit. */
class StdoutWriter extends AbstractMessageWriter implements MessageWriter {
  async write(message: Message): Promise<void> {
    printResult(framed(message));
  }

  end(): void {}
}

export function openTransport({ onTraffic, onEnd }: TransportEvents): Transport {
  const input = new PassThrough();
  const connection = createConnection(new StreamMessageReader(input), new StdoutWriter(), {
    messageStrategy: {
      handleMessage(message, handle) {
        const handled = handle(message);
        onTraffic();
        return handled;
      },
    },
  });
  const hasInput = readEditorInput({
    onBytes(bytes) {
      input.write(bytes);
      onTraffic();
    },
    onEnd() {
      // The end of stdin counts as an exit, which takes its turn after the messages before it.
      input.write(framed({ jsonrpc: "2.0", method: "exit" }));
      onEnd();
    },
  });
  return { connection, hasInput };
}
