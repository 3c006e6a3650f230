// Parses an output document by document. Generated documents mostly differ in simple values alone, and such a
// value cannot make a document valid or invalid, so each shape of document is parsed once.
import {
  CORE_SCHEMA,
  constructFromEvents,
  defineScalarTag,
  intCoreTag,
  NOT_RESOLVED,
  realMapTag,
  type Schema,
  seqTag,
} from "js-yaml";
import type { Source } from "../../diagnostics/source.js";
import type { ValidationAids } from "../format.js";
import { ByText, MOST_REMEMBERED } from "../memory.js";
import { documentEnd } from "./documents.js";
import { dependsOnValues, needsBuilding } from "./events.js";
import { parseYaml, withYamlErrors } from "./parse.js";

/**
 * A word that ends its line after ": " or "- ". It holds no quote, escape, bracket, comma, space or comment, so in any
 * context it is ordinary text of one scalar or comment, and another such word leaves every token where it was.
 */
const SIMPLE_VALUE = /([:-] "?)\w(?:[\w./:@+=-]*[\w/=])?(?="?\r?\n)/g;

/** What one run knows from its earlier documents. Another run may have other limits. */
class KnownDocuments {
  readonly validShapes = new ByText<true>();
  private builtSchema: Schema | undefined;

  get schema(): Schema {
    this.builtSchema ??= schemaWithAnyTag();
    return this.builtSchema;
  }
}

export function validateYaml(output: Source, { memory }: ValidationAids): void {
  const known = memory.of(KnownDocuments);
  const { text } = output;
  // A directive belongs to the document after it, so a stream that may have one stays whole.
  const staysWhole = text.startsWith("%") || text.includes("\n%");
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = staysWhole ? text.length : documentEnd(text, start);
    validateDocument(output, text.slice(start, end), start, known);
  }
}

function validateDocument(output: Source, document: string, offset: number, known: KnownDocuments): void {
  const shape = document.length > MOST_REMEMBERED ? undefined : document.replace(SIMPLE_VALUE, "$1x");
  if (shape !== undefined && known.validShapes.get(shape)) return;
  const events = parseYaml(output, document, offset);
  if (needsBuilding(events, document)) {
    const options = { source: document, schema: known.schema };
    // Building the values finds duplicate keys, unknown aliases and standard tags on the wrong text.
    withYamlErrors(output, offset, () => constructFromEvents(events, options));
  }
  if (shape !== undefined && !dependsOnValues(events, document)) known.validShapes.set(shape, true);
}

/** A custom tag, such as `!Ref`, may stand on anything. `<<` stays an ordinary key, since `!include` may feed it. */
function schemaWithAnyTag(): Schema {
  const anyTag = { tagName: "", matchByTagPrefix: true };
  // As doubles, two long integers could pass for the same key.
  const resolveInteger = (text: string, isExplicit: boolean, tag: string): unknown => {
    const integer = intCoreTag.resolve(text, isExplicit, tag);
    return integer === NOT_RESOLVED || Number.isSafeInteger(integer) ? integer : `${tag} ${text}`;
  };
  return CORE_SCHEMA.withTags(
    realMapTag,
    { ...intCoreTag, resolve: resolveInteger },
    defineScalarTag("", { matchByTagPrefix: true, resolve: (text, _, tag) => `${tag} ${text}`, identify: () => false }),
    { ...seqTag, ...anyTag },
    { ...realMapTag, ...anyTag },
  );
}
