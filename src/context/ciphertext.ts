// A value as sops writes it.

import { failure } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { Collection, EdnMap, type Value } from "../edn/values.js";
import { formsIn } from "./marks.js";

const OPENING = "ENC[AES256_GCM,";
const CIPHERTEXT = /^ENC\[AES256_GCM,data:([^,]*),iv:[^,]*,tag:[^,]*,type:(\w+)\]$/;

export interface Ciphertext {
  /** sops's name for the value's type, such as `str` or `int`. */
  readonly type: string;
  /** The length of the value, as text. */
  readonly bytes: number;
}

/** One quick search, which is all that an ordinary layer costs. */
export function mentionsCiphertext({ text }: Source): boolean {
  return text.includes(OPENING);
}

export function ciphertextOf(value: Value): Ciphertext | undefined {
  const [, data, type] = (typeof value === "string" && CIPHERTEXT.exec(value.trim())) || [];
  return data === undefined || type === undefined ? undefined : { type, bytes: Buffer.byteLength(data, "base64") };
}

/** Throws at the first ciphertext in `form`, which stands at `span`. */
export function refuseCiphertext(form: Value, span: Span | undefined): void {
  if (ciphertextOf(form) !== undefined) {
    throw failure({
      code: "layer-syntax",
      message: "this value is encrypted, and cannot be decrypted where it stands",
      span,
      help: [
        "sops decrypts only a whole file, with the sops entry that it wrote at the top level",
        "list that file as a layer of its own; to put it under a key, write {:path … :at [:key]}",
      ],
    });
  }
  const children = form instanceof EdnMap ? form.entries().flat() : formsIn(form);
  children.forEach((child, index) => {
    refuseCiphertext(child, (form instanceof Collection ? form.childSpan(index) : undefined) ?? span);
  });
}
