// HCL's native syntax, as OpenTofu and Terraform read it.
import { plainText } from "../../edn/print.js";
import { fillComment, printable } from "../comments.js";
import { checkedKey } from "../datum.js";
import { type Draft, HOLE, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { textOnly } from "../untyped.js";
import { hclDocument, identifier, inlineHcl, objectKey, quoted } from "./encode.js";
import { placesIn, type Stretch, type WordRole } from "./scanner.js";
import { textWithValues } from "./text.js";

export const hcl: Format = { suggestedBy: /\.(?:tfvars|tf)$/, fill, encode: hclDocument };

function fill(draft: Draft): void {
  for (const place of placesIn(draft.text)) {
    const { start, end } = place;
    if (place.kind === "word") draft.rewrite(start, end, () => wordText(draft, place, place.role));
    else if (place.kind === "text") draft.rewrite(start, end, () => textWithValues(draft, place, place.hereDocument));
    else if (place.kind === "terminator") {
      const help = "write the terminator in the template; porter keeps every value from ending the here-document";
      draft.refuse(start, end, unsafePlace("this tag stands in the terminator of a here-document", help));
    } else if (place.marker !== "/*") fillComment(draft, start, end, place.marker);
    else {
      const [from, to] = [start + 2, draft.text.startsWith("*/", end - 2) ? end - 2 : end];
      draft.replace(from, to, draft.joined(from, to, printable).replaceAll("*/", "* /"));
    }
  }
}

function wordText(draft: Draft, { start, end }: Stretch, role: WordRole): string {
  const isWhole = end - start === 1;
  if (isWhole && role === "value") return inlineHcl(draft.valueAt(start));
  const asText = textOnly(draft, (text) => text);
  const text = isWhole ? plainText(checkedKey(draft.presentValueAt(start))) : draft.joined(start, end, asText);
  if (role === "key") return objectKey(text);
  if (role === "label") return quoted(text);
  // Text such as `{{host}}.example.com` would become a reference.
  const startsReference = draft.text[start] === HOLE && draft.text[start - 1] !== "." && draft.text[end] === ".";
  if (role === "name" && !startsReference) return identifier(text);
  throw unsafePlace(
    "this tag is only a part of a value that has no quotes",
    "for text, put double quotes round all of it; for a number, compute it in one tag; for code, write {{{…}}}",
  );
}
