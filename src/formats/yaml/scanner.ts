import { fillComment } from "../comments.js";
import { type Draft, unsafePlace } from "../draft.js";
import { ByText, MOST_REMEMBERED } from "../memory.js";
import { fillBlockScalar } from "./block-scalar.js";
import { documentEnd } from "./documents.js";
import { fillFlowScalar } from "./flow-scalar.js";
import type { Place } from "./place.js";
import { findPlaces } from "./places.js";

/** Is shown each scalar that has a hole and is no key, before it is written. `isWhole` if the hole is all of it. */
export type ValueVisitor = (start: number, end: number, isWhole: boolean) => void;

/** A draft has no values in it, so the outputs of one template, and the documents of one loop, have the same places. */
class KnownPlaces extends ByText<readonly Place[]> {}

/** Hands each token of a draft that has a hole to the code that writes it. */
export class YamlScanner {
  private readonly known: KnownPlaces;

  constructor(
    private readonly draft: Draft,
    private readonly visitValue?: ValueVisitor,
  ) {
    this.known = draft.memory.of(KnownPlaces);
  }

  fill(): void {
    const { text } = this.draft;
    for (let start = 0, end = 0; start < text.length; start = end) {
      end = documentEnd(text, start);
      if (this.draft.hasHole(start, end)) this.fillDocument(text.slice(start, end), start);
    }
  }

  private fillDocument(document: string, offset: number): void {
    const fill = (place: Place): void => this.fillPlace(place, offset);
    if (document.length > MOST_REMEMBERED) findPlaces(document, fill);
    else this.placesOf(document).forEach(fill);
  }

  private placesOf(document: string): readonly Place[] {
    const known = this.known.get(document);
    if (known !== undefined) return known;
    const places: Place[] = [];
    findPlaces(document, (place) => places.push(place));
    this.known.set(document, places);
    return places;
  }

  /** `offset` is where the place's document starts. */
  private fillPlace(place: Place, offset: number): void {
    const { draft } = this;
    const start = offset + place.start;
    const end = offset + place.end;
    if (place.kind === "scalar") {
      if (place.isValue) this.visitValue?.(start, end, end - start === 1 && !place.isText);
      fillFlowScalar(draft, start, end, place);
    } else if (place.kind === "block") {
      const headerEnd = offset + place.headerEnd;
      if (place.isValue) this.visitValue?.(headerEnd, end, false);
      fillBlockScalar(draft, { ...place, start, headerEnd, end });
    } else if (place.kind === "comment") fillComment(draft, start, end, "#");
    else if (place.kind === "directive") this.fillWords(start, end, /^[\w.:,/-]+$/, "a directive");
    else if (place.kind === "tag") this.fillWords(start, end, /^[\w./-]+$/, "the name of a YAML tag");
    else if (place.kind === "anchor") this.fillWords(start, end, /^[\w-]+$/, "the name of an anchor or an alias");
    else if (place.kind === "bad-header") {
      const message = "this tag follows a | or > that YAML takes for the start of a block scalar";
      draft.refuse(start, end, unsafePlace(message, "put the value in double quotes, or the tag on the next line"));
    } else {
      const message = "this tag stands after a quote that is never closed";
      draft.refuse(start, end, unsafePlace(message, `add the closing ${draft.text.charAt(start)}`));
    }
  }

  private fillWords(start: number, end: number, allowed: RegExp, place: string): void {
    this.draft.fill(start, end, (text) => {
      if (allowed.test(text)) return text;
      throw unsafePlace(
        `this tag stands in ${place}, which cannot hold this value`,
        "use letters, digits, - and _ there; if all of it is meant as text, put it in double quotes",
      );
    });
  }
}
