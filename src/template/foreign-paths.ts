// Says a path of Handlebars, Jinja or Go templates in porter's spelling.

/** One value, in both places where it can be written. */
export interface Spelling {
  /** As all that a tag holds: `db.host`. */
  readonly inTag: string;
  /** As an argument of a call: `[:db :host]`. */
  readonly inCall: string;
}

/** The ways to say "from the top" or "from further out". porter seeks every name outward, so it needs none. */
const ROOT = /^(?:\$?\.Values(?=$|[.[])|\$(?=\.)|@root(?=\.)|(?:\.\.\/)+|\.\/|this(?=$|[./[])\/?)/;
const STEP = /\.?\[(\d+)\]|\[["']([\w./-]+)["']\]|(?:^|\.)([\w-]+)/gy;
const LOOP_POSITIONS = new Map([
  ["loop.index", "(inc @index)"],
  ["loop.index0", "@index"],
  ["loop.first", "@first"],
  ["loop.last", "@last"],
]);

export function sameEverywhere(text: string): Spelling {
  return { inTag: text, inCall: text };
}

/** Undefined for what is no path, and for one that porter cannot say, such as a `$variable`. */
export function pathSpelling(word: string): Spelling | undefined {
  if (/^(?:\.|\[:.*\]|@(?:key|index|first|last))$/.test(word)) return sameEverywhere(word);
  if (word.startsWith(":")) return { inTag: word, inCall: `[${word}]` };
  const position = LOOP_POSITIONS.get(word);
  if (position !== undefined) return sameEverywhere(position);

  const rest = word.replace(ROOT, "");
  const matches = [...rest.matchAll(STEP)];
  if (matches.map(([text]) => text).join("") !== rest) return undefined;
  const steps = matches.map(([, index, quoted, plain]) => index ?? quoted ?? plain ?? "");
  if (steps.length === 0) return sameEverywhere(".");
  const keys = steps.map((step) => (/^\d+$/.test(step) ? step : `:${step}`));
  const inTag = steps.some((step) => step.includes(".")) ? `[${keys.join(" ")}]` : steps.join(".");
  return { inTag, inCall: lookupOf(keys) };
}

/** In a call, a lookup holds only keywords, so each step from the first index on is a `get`. */
function lookupOf(keys: readonly string[]): string {
  const firstIndex = keys.findIndex((key) => !key.startsWith(":"));
  if (firstIndex < 0) return `[${keys.join(" ")}]`;
  const start = firstIndex === 0 ? "." : `[${keys.slice(0, firstIndex).join(" ")}]`;
  return keys.slice(firstIndex).reduce((holder, key) => `(get ${holder} ${key})`, start);
}
