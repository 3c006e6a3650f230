import fc from "fast-check";
import { expect, test } from "vitest";
import { Inbox } from "../../src/lsp/inbox.js";
import { fuzzRuns } from "../support/mutate.js";
import { framed } from "./client.js";

function opened() {
  const inbox = new Inbox();
  const messages = [];
  const errors = [];
  inbox.listen((message) => messages.push(message));
  inbox.onError((error) => errors.push(error));
  return { inbox, messages, errors };
}

test("messages wait from their last byte until their turn, wherever the bytes are cut", () => {
  const texts = fc.array(fc.string({ unit: "grapheme" }), { minLength: 1, maxLength: 5 });
  const property = fc.property(texts, fc.integer({ min: 1, max: 200 }), (methods, size) => {
    const { inbox, messages } = opened();
    const bytes = Buffer.from(methods.map((method) => framed({ method })).join(""));
    for (let at = 0; at < bytes.length; at += size) inbox.addBytes(bytes.subarray(at, at + size));
    expect(messages.map(({ method }) => method)).toEqual(methods);
    for (const message of messages) {
      expect(inbox.hasWaiting).toBe(true);
      inbox.noteTurnOf(message);
    }
    expect(inbox.hasWaiting).toBe(false);
  });
  fc.assert(property, fuzzRuns(100));
});

test.each([
  "Content-Length: 3\r\n\r\n{{{",
  "Content-Length: 0\r\n\r\n",
  "Content-Length: -1\r\n\r\n",
  "Content-Type: text\r\n\r\n",
  "no colon\r\n\r\n",
  "\r\n\r\n",
])("the message after %j is read", (bad) => {
  const { inbox, messages, errors } = opened();
  inbox.addBytes(Buffer.from(bad + framed({ method: "next" })));
  expect(errors).toHaveLength(1);
  expect(messages).toEqual([{ jsonrpc: "2.0", method: "next" }]);
});
