import type { Problem } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import type { Document } from "./document.js";
import { readDotenvLayer } from "./dotenv.js";
import { readHelmLayer } from "./helm.js";
import { readJsonLayer } from "./json.js";
import { readTomlLayer } from "./toml.js";
import { readYamlLayer } from "./yaml.js";

type Reader = (source: Source, warn?: (problem: Problem) => void) => Document | undefined;

const READERS = {
  json: readJsonLayer,
  yaml: readYamlLayer,
  helm: readHelmLayer,
  toml: readTomlLayer,
  dotenv: readDotenvLayer,
} satisfies Record<string, Reader>;

/** A format of plain data that porter can read. */
export type DataFormat = keyof typeof READERS;

function isDataFormat(name: string): name is DataFormat {
  return Object.hasOwn(READERS, name);
}

export const DATA_FORMATS: readonly DataFormat[] = Object.keys(READERS).filter(isDataFormat);

/** The data of a text that is not EDN, or undefined if it holds none. */
export function readDocument(
  format: DataFormat,
  source: Source,
  warn?: (problem: Problem) => void,
): Document | undefined {
  const read: Reader = READERS[format];
  return read(source, warn);
}
