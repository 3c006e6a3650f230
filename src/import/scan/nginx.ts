import { partsOf, textOfWord, type Word } from "../../formats/nginx/scanner.js";
import type { Findings } from "./findings.js";
import type { Place } from "./place.js";

/** Their first argument names what the others set. */
const NAMES_FIRST = /^(?:\w+_header|\w+_param|set|error_page|log_format|env)$/;
const NAMED_BLOCK = /^(?:location|upstream|map|geo)$/;
const SILENT_BLOCK = /^(?:http|server|events|if)$/;

export function scanNginx(found: Findings): void {
  const { text } = found;
  const blocks: Place[] = [];
  let latest = found.root;
  let done = 0;
  for (const part of partsOf(text)) {
    const words = part.kind === "directive" ? part.words : [part];
    for (const brace of text.slice(done, words[0]?.start).match(/[{}]/g) ?? []) {
      if (brace === "}") blocks.pop();
      else {
        latest.isSilent = SILENT_BLOCK.test(latest.name);
        blocks.push(latest);
      }
    }
    done = Math.max(done, words.at(-1)?.end ?? 0);
    if (part.kind === "directive") latest = scanDirective(found, part.words, blocks.at(-1) ?? found.root);
  }
}

function scanDirective(found: Findings, [name, ...args]: readonly Word[], block: Place): Place {
  const { text } = found;
  const place = found.open(name?.start ?? 0, block.entry(textOfWord(text, name)));
  if (NAMED_BLOCK.test(place.name)) place.label = textOfWord(text, args.at(-1));
  else if (NAMES_FIRST.test(place.name) && args.length > 1) place.label = textOfWord(text, args.shift());

  const [first, last] = [args[0], args.at(-1)];
  if (first === undefined || last === undefined) return place;
  const list = found.bareAt(first.start, last.end, place, "untyped");
  const items = args.map(({ start, end }) => {
    const spot = found.spotAt(start, end, args.length === 1 ? place : place.nextItem(), "untyped");
    return args.length === 1 ? spot : found.asItem(spot, undefined);
  });
  const isVector = items.every((item) => item.place === place || item.place.label === undefined);
  if (/[\r\n]/.test(list.text)) for (const item of items) found.add(item);
  else found.add({ ...list, items, isVector });
  return place;
}
