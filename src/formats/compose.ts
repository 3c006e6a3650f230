// YAML for Docker Compose, which looks for $NAME and ${NAME} in every value, but in no key.
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { plainText } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import { Datum } from "./datum.js";
import { type Draft, HOLE, unsafePlace } from "./draft.js";
import type { Format } from "./format.js";
import { yamlDocument } from "./yaml/encode.js";
import { YamlScanner } from "./yaml/scanner.js";
import { yaml } from "./yaml/yaml.js";

export const compose: Format = {
  ...yaml,
  extensions: [],
  suggestedBy: /\/(?:docker-compose[^/]*|compose(?:\.[^/]*)?)\.ya?ml$/,
  fill: (draft) => new YamlScanner(draft, (start, end, isWhole) => escapeScalar(draft, start, end, isWhole)).fill(),
  encode: (value) => yamlDocument(withDollarsDoubled(new Datum(value))),
};

/** Where a hole stands among the template's own variables. */
interface Place {
  readonly hole: number;
  /** The `$` or `$NAME` that ends just before it. */
  readonly after?: string;
  /** Its part of a `${NAME:-default}`. */
  readonly inside?: "name" | "default";
}

/** `$$`, the start of `${NAME`, `$NAME` or a lone `$`, a brace, or a hole. */
const TOKEN = /\$\$|\$\{[\w\0]*|\$(?:[a-zA-Z_]\w*)?|[{}\0]/g;

function doubled(text: string): string {
  return text.replaceAll("$", () => "$$");
}

function withDollarsDoubled({ shape, value }: Datum): Value {
  switch (shape.kind) {
    case "text":
      return doubled(shape.text);
    case "list":
      return new ArrayVector(shape.items.map(withDollarsDoubled));
    case "map":
      return new ArrayMap(
        shape.entries.map((entry) => entry.key),
        shape.entries.map((entry) => withDollarsDoubled(entry.datum)),
      );
    default:
      return value;
  }
}

function escapeScalar(draft: Draft, start: number, end: number, isWhole: boolean): void {
  if (isWhole) {
    draft.substitute(start, (value) => withDollarsDoubled(new Datum(value)));
    return;
  }
  for (const place of placesIn(draft, start, end)) {
    const next = draft.text.charAt(place.hole + 1);
    draft.substitute(place.hole, (value) => {
      const text = value === null ? "" : plainText(value);
      checkPlace(place, text, next);
      return value === null ? null : doubled(text);
    });
  }
}

function* placesIn(draft: Draft, start: number, end: number): Generator<Place> {
  let openBraces = 0;
  let variable = { text: "", end: -1 };
  for (const { 0: token, index } of draft.text.slice(start, end).matchAll(TOKEN)) {
    const offset = start + index;
    if (token === HOLE) {
      const after = variable.end === offset ? variable.text : undefined;
      yield { hole: offset, after, inside: openBraces > 0 ? "default" : undefined };
    } else if (token.startsWith("${")) {
      openBraces++;
      for (const hole of draft.holesIn(offset, offset + token.length)) yield { hole, inside: "name" };
    } else if (token === "{" || token === "}") {
      if (openBraces > 0) openBraces += token === "{" ? 1 : -1;
    } else if (token !== "$$") variable = { text: token, end: offset + token.length };
  }
}

/** `next` is the template's character after the hole, which takes the place of an empty value. */
function checkPlace({ after, inside }: Place, text: string, next: string): void {
  const first = text.charAt(0) || next;
  if (after === "$" && /[a-zA-Z_${\0]/.test(first)) {
    throw unsafePlace(
      "Compose would take the $ before this tag, and the value, for a variable",
      "for a dollar sign, write $$; for the variable of that name, use a triple tag",
    );
  }
  if (after !== undefined && after !== "$" && /[\w\0]/.test(first)) {
    throw unsafePlace(
      "Compose would take this value for more of the name of the variable before it",
      "put braces round that name, as in ${NAME}",
    );
  }
  if (inside === "name" && !/^\w+$/.test(text)) {
    throw unsafePlace(
      "this tag stands in the name of a Compose variable, which cannot hold this value",
      "a name has only ASCII letters, digits and _",
    );
  }
  if (inside === "default" && /[{}\n]/.test(text)) {
    throw unsafePlace(
      "Compose has no way to write a brace or a line break inside ${…}",
      "move the tag out of the ${…}, or set the variable in an env file",
    );
  }
}
