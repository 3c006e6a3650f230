// dotenv and INI as sops writes them, which is not as porter reads a dotenv layer: it knows no quotes.
import type { Source } from "../../diagnostics/source.js";
import { SpanTable } from "../../edn/span-table.js";
import { Keyword, type Value } from "../../edn/values.js";
import { type Placed, type PlacedEntry, placedMap } from "../../formats/readers/document.js";

const DOTENV_LINE = /^([^#=\r\n][^=\r\n]*)=(.*)$/gm;
const INI_LINE = /^\[(.*)\]$|^([^#;=\s][^=\r\n]*?) *= *(?:"""([\s\S]*?)"""|(.*))$/gm;
const DOTENV_METADATA = "sops_";
/** sops's name for the keys that stand before the first section. */
const NO_SECTION = "DEFAULT";

export function readSopsDotenv(source: Source): Value {
  const entries = [...source.text.matchAll(DOTENV_LINE)]
    .filter(([line]) => !line.startsWith(DOTENV_METADATA))
    .map(({ 0: line, 1: name = "", 2: value = "", index }) => entryAt(index, line, name, value, withLineBreaks(value)));
  return placedMap(new SpanTable(source), entries, 0, source.text.length).value;
}

export function readSopsIni(source: Source): Value {
  const table = new SpanTable(source);
  const sections = [{ key: keyAt(0, NO_SECTION), entries: [] as PlacedEntry[] }];
  for (const { 0: line, 1: section, 2: name = "", 3: long, 4: short = "", index } of source.text.matchAll(INI_LINE)) {
    if (section !== undefined) sections.push({ key: keyAt(index + 1, section), entries: [] });
    else
      sections
        .at(-1)
        ?.entries.push(entryAt(index, line, name, long === undefined ? short : `"""${long}"""`, long ?? short));
  }
  const filled = sections.filter(({ entries }, position) => position > 0 || entries.length > 0);
  const entries = filled.map(
    ({ key, entries }): PlacedEntry => [key, placedMap(table, entries, key.start, entries.at(-1)?.[1].end ?? key.end)],
  );
  return placedMap(table, entries, 0, source.text.length).value;
}

function withLineBreaks(written: string): string {
  return written.replaceAll("\\n", "\n");
}

function keyAt(start: number, name: string): Placed {
  return { value: Keyword.of(name), start, end: start + name.length };
}

/** `line` starts with `name` and ends with `written`. */
function entryAt(start: number, line: string, name: string, written: string, value: string): PlacedEntry {
  const end = start + line.length;
  return [keyAt(start, name), { value, start: end - written.length, end }];
}
