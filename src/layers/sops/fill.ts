// Puts values into an encrypted file's outline, so that each has the place of its ciphertext.

import { ciphertextOf } from "../../context/ciphertext.js";
import { keyName } from "../../context/path.js";
import { ArrayMap } from "../../edn/collections.js";
import { canonical } from "../../edn/equality.js";
import { SpanTable } from "../../edn/span-table.js";
import { type Collection, EdnMap, EdnVector, Keyword, type Value } from "../../edn/values.js";
import {
  decimalNumber,
  type Placed,
  type PlacedEntry,
  placedMap,
  placedVector,
} from "../../formats/readers/document.js";
import { type EncryptedFile, METADATA } from "./recognise.js";
import { standInFor } from "./stand-ins.js";

/** The data of `file`. `decrypted` is what sops made of it; without that, each encrypted value has a stand-in. */
export function filledIn(file: EncryptedFile, decrypted: Value | undefined): Placed {
  const { source, outline } = file;
  const { start, end } = outline.span ?? source.span(0);
  return new Filler(file).fill({ value: outline, start, end }, decrypted);
}

class Filler {
  private readonly table: SpanTable;

  constructor(private readonly file: EncryptedFile) {
    this.table = new SpanTable(file.source);
  }

  fill(written: Placed, decrypted: Value | undefined): Placed {
    const { value } = written;
    if (value instanceof EdnMap && (decrypted === undefined || decrypted instanceof EdnMap)) {
      return placedMap(this.table, this.entriesOf(value, decrypted), written.start, written.end);
    }
    if (value instanceof EdnVector && (decrypted === undefined || decrypted instanceof EdnVector)) {
      // sops writes a comment in a list as an item.
      const items = childrenOf(value, value.toArray()).filter((item) => ciphertextOf(item.value)?.type !== "comment");
      const values = decrypted?.toArray() ?? items.map(() => undefined);
      const filled = values.map((item, index) => this.fill(items[index] ?? { ...written, value: null }, item));
      return placedVector(this.table, filled, written.start, written.end);
    }
    return { ...written, value: this.scalar(value, decrypted) };
  }

  /** The keys are those that sops gives, since only they are vouched for. */
  private entriesOf(map: EdnMap, decrypted: EdnMap | undefined): PlacedEntry[] {
    const children = childrenOf(map, map.entries().flat());
    const positions = new ArrayMap(map.keys(), map.values());
    const nowhere = { value: null, start: map.span?.start ?? 0, end: map.span?.start ?? 0 };
    const isTop = map === this.file.outline;
    return (decrypted ?? map).keys().flatMap((key): PlacedEntry[] => {
      const position = positions.indexOf(key);
      const value = decrypted?.get(key);
      // For INI, sops adds an empty section of its own.
      const isAdded = position < 0 && value instanceof EdnMap && value.size === 0;
      if (isTop && (key === METADATA || isAdded)) return [];
      const place = children[position * 2] ?? nowhere;
      return [[{ ...place, value: this.keyFor(key) }, this.fill(children[position * 2 + 1] ?? nowhere, value)]];
    });
  }

  private keyFor(key: Value): Value {
    return this.file.format === "dotenv" ? Keyword.of(keyName(key).replace(/^export\s+/, "")) : key;
  }

  private scalar(written: Value, decrypted: Value | undefined): Value {
    const ciphertext = ciphertextOf(written);
    if (decrypted === undefined) return ciphertext === undefined ? written : standInFor(ciphertext, this.file.format);
    // sops prints the 2.0 of a YAML file as 2.
    const number = canonical(decrypted);
    const lostItsPoint = this.file.format === "yaml" && ciphertext?.type === "float" && typeof number === "bigint";
    return lostItsPoint ? decimalNumber(`${number}.0`) : decrypted;
  }
}

function childrenOf(collection: Collection, children: readonly Value[]): Placed[] {
  return children.map((value, index) => {
    const span = collection.childSpan(index);
    return { value, start: span?.start ?? 0, end: span?.end ?? 0 };
  });
}
