// YAML as Helm reads a values file: by go-yaml's rules, which are near to YAML 1.1, and then through JSON.
import { DELETE_IF_BELOW } from "../../context/marks.js";
import type { Source } from "../../diagnostics/source.js";
import { ArrayMap } from "../../edn/collections.js";
import { integerOf } from "../../edn/numbers.js";
import { SpanTable } from "../../edn/span-table.js";
import { EdnMap, type Value } from "../../edn/values.js";
import { goYamlNumber } from "../yaml/go-numbers.js";
import { type Document, documentOf, type Placed, type PlacedEntry, placedMap } from "./document.js";
import { readYamlDocuments, type YamlDialect } from "./yaml-builder.js";
import { isMerge, mergedMaps, placedEntriesOf } from "./yaml-merges.js";
import { plainValue, taggedValue } from "./yaml-scalars.js";

const TRUE = /^(?:[yY]|yes|Yes|YES|on|On|ON|true|True|TRUE)$/;
const FALSE = /^(?:[nN]|no|No|NO|off|Off|OFF|false|False|FALSE)$/;
const NULL_OR_SPECIAL = /^(?:~|null|Null|NULL||[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const FLOAT32_DIGITS = 9;

const HELM: YamlDialect = { hasMarks: true, plainValue: helmValue, taggedValue: helmTaggedValue, keyName, entriesOf };

export function readHelmLayer(source: Source): Document | undefined {
  const spans = new SpanTable(source);
  const documents = readYamlDocuments(source, HELM).filter(({ value }) => value !== null);
  if (documents.length === 0) return undefined;
  const merged = documents.find(({ value }) => !(value instanceof EdnMap)) ?? mergeDocuments(spans, documents);
  return documentOf(source, { ...merged, value: withDeletingNulls(merged.value) });
}

/** A number in decimal digits keeps its spelling, as in every other layer. */
function helmValue(text: string): Value {
  if (TRUE.test(text)) return true;
  if (FALSE.test(text)) return false;
  if (NULL_OR_SPECIAL.test(text)) return plainValue(text);
  const number = goYamlNumber(text);
  // Only go-yaml's third version reads a sign after 0o, and Helm has the second.
  if (number === undefined || /^0_*o_*[-+]/.test(text)) return text;
  const spelled = plainValue(text);
  if (typeof spelled !== "string") return spelled;
  return typeof number === "bigint" ? integerOf(number) : number;
}

function helmTaggedValue(tag: string, text: string): Value | undefined {
  const value = helmValue(text);
  if (tag === "!!bool" && typeof value === "boolean") return value;
  if (tag === "!!int" && typeof goYamlNumber(text) === "bigint") return value;
  return taggedValue(tag, text);
}

/** On its way to JSON, a key that is no text is printed: `on` becomes `true`, and `0x10` becomes `16`. */
function keyName(text: string, value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return String(value);
  const number = goYamlNumber(text);
  if (number === undefined) return text.toLowerCase().replace("+", "");
  return typeof number === "bigint" ? String(number) : float32Text(number);
}

/** The fewest digits that give the same 32-bit float, laid out as Go's %g does. */
function float32Text(number: number): string {
  const float = Math.fround(number);
  if (!Number.isFinite(float)) return float > 0 ? ".inf" : "-.inf";
  if (Object.is(float, -0)) return "-0";
  let digits = 1;
  while (digits < FLOAT32_DIGITS && Math.fround(Number(float.toPrecision(digits))) !== float) digits++;
  const scientific = float.toExponential(digits - 1);
  const exponent = Number(scientific.slice(scientific.indexOf("e") + 1));
  return exponent < -4 || exponent >= 6 ? scientific.replace(/(?<=e[-+])\d$/, "0$&") : String(Number(scientific));
}

/** The last entry for a key wins, also when a `<<` brings it. Within one `<<`, the first map wins. */
function entriesOf(source: Source, written: PlacedEntry[]): PlacedEntry[] {
  const entries = written.flatMap((entry) =>
    isMerge(source, entry) ? mergedMaps(source, entry[1]).reverse().flatMap(placedEntriesOf) : [entry],
  );
  return [...new Map(entries.map((entry) => [entry[0].value, entry])).values()];
}

/** One value for several, of which there is at least one. Maps merge key by key, and anything else replaces. */
function mergeDocuments(spans: SpanTable, values: readonly Placed[]): Placed {
  const last = values.reduce((_, later) => later);
  const maps: EdnMap[] = [];
  for (const { value } of values) {
    if (value instanceof EdnMap) maps.push(value);
    else maps.length = 0;
  }
  if (maps.length < 2) return last;

  const byKey = new Map<Value, { key: Placed; values: Placed[] }>();
  for (const [key, value] of maps.flatMap(placedEntriesOf)) {
    const known = byKey.get(key.value);
    if (known) known.values.push(value);
    else byKey.set(key.value, { key, values: [value] });
  }
  const entries = [...byKey.values()].map(({ key, values }): PlacedEntry => [key, mergeDocuments(spans, values)]);
  const merged = placedMap(spans, entries, last.start, last.end);
  if (merged.value instanceof EdnMap) merged.value.meta = maps.findLast((map) => map.meta !== null)?.meta ?? null;
  return merged;
}

/** Helm does not merge lists, so a null inside one deletes nothing. */
function withDeletingNulls(value: Value): Value {
  if (!(value instanceof EdnMap)) return value;
  const values = value.values().map((child) => (child === null ? DELETE_IF_BELOW : withDeletingNulls(child)));
  const map = new ArrayMap(value.keys(), values).placedLike(value);
  map.meta = value.meta;
  return map;
}
