// The protocol's messages on stdin and stdout.
import {
  AbstractMessageWriter,
  type Connection,
  createConnection,
  type Message,
  type MessageWriter,
} from "vscode-languageserver/node";
import { readEditorInput } from "../host/editor-input.js";
import { printResult } from "../host/terminal.js";
import { Inbox } from "./inbox.js";

export interface Transport {
  readonly connection: Connection;
  /** Whether the editor has sent something that has not had its turn. */
  readonly hasInput: () => boolean;
}

const EXIT = { jsonrpc: "2.0", method: "exit" };

/** Writes at once, so that an answer neither waits behind a run nor is lost at the exit. */
class StdoutWriter extends AbstractMessageWriter implements MessageWriter {
  async write(message: Message): Promise<void> {
    const json = JSON.stringify(message);
    printResult(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }

  end(): void {}
}

/** `onTraffic` hears that a message is on its way, or has just been handled, so the next may be close behind. */
export function openTransport(onTraffic: () => void): Transport {
  const inbox = new Inbox();
  const connection = createConnection(inbox, new StdoutWriter(), {
    messageStrategy: {
      handleMessage(message, handle) {
        inbox.noteTurnOf(message);
        const handled = handle(message);
        onTraffic();
        return handled;
      },
    },
  });
  const hasUnreadBytes = readEditorInput({
    onBytes(bytes) {
      inbox.addBytes(bytes);
      onTraffic();
    },
    // The end of stdin counts as an exit, which takes its turn after the messages before it.
    onEnd: () => inbox.add(EXIT),
  });
  return { connection, hasInput: () => inbox.hasWaiting || hasUnreadBytes() };
}
