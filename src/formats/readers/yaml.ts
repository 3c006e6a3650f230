import type { Source } from "../../diagnostics/source.js";
import { type Document, documentOf, syntaxFailure } from "./document.js";
import { readYamlDocuments, type YamlDialect } from "./yaml-builder.js";
import { withMerges } from "./yaml-merges.js";
import { plainValue, taggedValue } from "./yaml-scalars.js";

const LAYER: YamlDialect = { hasMarks: true, plainValue, taggedValue, keyName: (text) => text, entriesOf: withMerges };

export function readYamlLayer(source: Source): Document | undefined {
  return readOnlyDocument(source, LAYER);
}

/** For YAML that is no layer, where a mark such as `!append` would mean nothing. */
export function readPlainYaml(source: Source): Document | undefined {
  return readOnlyDocument(source, { ...LAYER, hasMarks: false });
}

function readOnlyDocument(source: Source, dialect: YamlDialect): Document | undefined {
  const [first, second] = readYamlDocuments(source, dialect);
  if (second === undefined) return first && documentOf(source, first);
  throw syntaxFailure(source, second.start, "a second document follows the first", "give each layer a file of its own");
}
