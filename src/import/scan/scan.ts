// From the copies of every file to their trees of lines.
import type { FormatName } from "../../formats/names.js";
import type { Copy, Pairing } from "../copies.js";
import { KnownCredentials } from "../credentials/forms.js";
import { forgetCredentials, markCredentials, withMatches } from "../credentials/mark.js";
import { type ByEnv, mapEach, present } from "../env-set.js";
import { Findings, type Spot } from "./findings.js";
import { type Branch, BYTE_ORDER_MARK, treeOf } from "./lines.js";
import type { Place } from "./place.js";
import { formatOf, scannerOf } from "./syntaxes.js";

export interface ScannedFile extends Pairing {
  readonly format: FormatName;
  readonly trees: ByEnv<readonly Branch[]>;
}

interface Scan {
  readonly found: Findings;
  readonly spots: readonly Spot[];
  readonly hasMark: boolean;
}

export function scanFiles(pairings: readonly Pairing[]): ScannedFile[] {
  const known = new KnownCredentials();
  const scanned = pairings.map((pairing) => {
    const formats = present(pairing.copies).map(({ path, text }) => formatOf(path, text));
    const format: FormatName = formats.find((each) => each !== "text") ?? "text";
    return { ...pairing, format, scans: mapEach(pairing.copies, (copy) => scanCopy(copy, format, known)) };
  });
  // Only now are all credentials known.
  return scanned.map(({ scans, ...file }) => ({ ...file, trees: mapEach(scans, (scan) => finish(scan, known)) }));
}

/** Its documents that have a `kind`, and those in a `List`. */
export function kubernetesObjectsIn({ trees }: ScannedFile): Place[] {
  const documents = present(trees).flat();
  const lists = documents.flatMap(({ children }) => [...children, ...(children[0]?.children ?? [])]);
  const listed = lists.filter(({ place }) => place?.name === "items").flatMap(({ children }) => children);
  return present([...documents, ...listed].map(({ place }) => place)).filter(
    ({ objectKind }) => objectKind !== undefined,
  );
}

function scanCopy({ name, path, text }: Copy, format: FormatName, known: KnownCredentials): Scan {
  const hasMark = text.startsWith(BYTE_ORDER_MARK);
  const found = new Findings(hasMark ? text.slice(1) : text);
  scannerOf(path, found.text, format)(found);
  return { found, spots: markCredentials(found, name, format === "text", known), hasMark };
}

function finish({ found, spots, hasMark }: Scan, known: KnownCredentials): Branch[] {
  const marked = withMatches(found, spots, known.matchesIn(found.text));
  forgetCredentials(found, marked);
  return treeOf(
    found,
    marked.map((spot) => withIndentation(found, spot)),
    hasMark,
  );
}

/** YAML indents the further lines of a value that has its line to itself, so that indentation is the value's. */
function withIndentation(found: Findings, spot: Spot): Spot {
  const { text } = found;
  let start = spot.start;
  while (text[start - 1] === " ") start--;
  const startsLine = start === 0 || text[start - 1] === "\n";
  if (start === spot.start || !startsLine || !text.slice(start, spot.end).includes("\n")) return spot;
  return { ...found.blockAt(start, spot.end, spot.place), isSecret: spot.isSecret };
}
