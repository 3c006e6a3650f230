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
import { dependsOnValues, needsBuilding } from "./events.js";
import { parseYaml, withYamlErrors } from "./parse.js";

/** In any context, this starts a document or is an error. */
const DOCUMENT_START = /\n(?=---[ \t\r\n])/g;
/**
 * A word that ends its line after ": " or "- ". It holds no quote, escape, bracket, comma, space or comment, so in any
 * context it is ordinary text of one scalar or comment, and another such word leaves every token where it was.
 */
const SIMPLE_VALUE = /([:-] "?)\w(?:[\w./:@+=-]*[\w/=])?(?="?\r?\n)/g;
/** How much text of shapes is remembered, for the other outputs of the same template. */
const MOST_REMEMBERED = 1 << 20;

/** What one run knows from its earlier documents. Another run may have other limits. */
class KnownDocuments {
  private readonly validShapes = new Set<string>();
  private rememberedLength = 0;
  private builtSchema: Schema | undefined;

  get schema(): Schema {
    this.builtSchema ??= schemaWithAnyTag();
    return this.builtSchema;
  }

  isValid(shape: string): boolean {
    return this.validShapes.has(shape);
  }

  remember(shape: string): void {
    this.rememberedLength += shape.length;
    if (this.rememberedLength > MOST_REMEMBERED) {
      this.validShapes.clear();
      this.rememberedLength = shape.length;
    }
    this.validShapes.add(shape);
  }
}

export function validateYaml(output: Source, { memory }: ValidationAids): void {
  const known = memory.of(KnownDocuments);
  const { text } = output;
  // A directive belongs to the document after it, so a stream that may have one stays whole.
  const staysWhole = text.startsWith("%") || text.includes("\n%");
  for (let start = 0, end = 0; start < text.length; start = end) {
    DOCUMENT_START.lastIndex = start;
    end = !staysWhole && DOCUMENT_START.test(text) ? DOCUMENT_START.lastIndex : text.length;
    validateDocument(output, text.slice(start, end), start, known);
  }
}

function validateDocument(output: Source, document: string, offset: number, known: KnownDocuments): void {
  const shape = document.length > MOST_REMEMBERED ? undefined : document.replace(SIMPLE_VALUE, "$1x");
  if (shape !== undefined && known.isValid(shape)) return;
  const events = parseYaml(output, document, offset);
  if (needsBuilding(events, document)) {
    const options = { source: document, schema: known.schema };
    // Building the values finds duplicate keys, unknown aliases and standard tags on the wrong text.
    withYamlErrors(output, offset, () => constructFromEvents(events, options));
  }
  if (shape !== undefined && !dependsOnValues(events, document)) known.remember(shape);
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
