// Which parts of a `:value` output are secret. An encoder does not say, so the value is encoded once more, with a word
// in the place of each secret: the lines that both texts have are public.
import { ContextMap, hasSecretKeys, isContainer } from "../context/containers.js";
import type { Resolver } from "../context/resolver.js";
import { Failure } from "../diagnostics/problem.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import type { Value } from "../edn/values.js";
import { encodeValue } from "../formats/formats.js";
import type { FormatName } from "../formats/names.js";
import type { Range } from "../template/sinks.js";
import { displayable } from "./displayable.js";

const STAND_IN = "PorterSecretStandIn";
/** In these, the lines around a value do not depend on it. EDN breaks its lines by their width. */
const LINE_BY_LINE: readonly FormatName[] = [
  "json",
  "yaml",
  "compose",
  "toml",
  "dotenv",
  "env-file",
  "shell",
  "properties",
  "ini",
];

/** `text` is `value` in `format`. Where the two texts do not line up, all of it is secret. */
export function secretRangesInValue(resolver: Resolver, value: Value, format: FormatName, text: string): Range[] {
  const whole: Range[] = [[0, text.length]];
  if (!LINE_BY_LINE.includes(format)) return whole;
  try {
    const pattern = encodeValue(format, withStandIns(resolver, value));
    return (pattern.includes(STAND_IN) && rangesBy(pattern, text)) || whole;
  } catch (caught) {
    if (caught instanceof Failure) return whole;
    throw caught;
  }
}

function withStandIns(resolver: Resolver, value: Value): Value {
  const trace = { secret: false, sources: undefined };
  return resolver.tracing(trace, () => {
    if (!isContainer(value)) {
      // This reads all that is in it, such as a map of the context in the result of a call.
      displayable(value);
      return trace.secret ? STAND_IN : value;
    }
    if (value.location.secret || hasSecretKeys(value)) return STAND_IN;
    const children = value.children();
    const items = children.map((child) => {
      const item = resolver.peek(child);
      return child.secret ? STAND_IN : withStandIns(resolver, item);
    });
    return value instanceof ContextMap
      ? new ArrayMap(
          children.map(({ key }) => key),
          items,
        )
      : new ArrayVector(items);
  });
}

/** Public lines, and the lines with a stand-in that follow them: of those, the text before the value. */
interface Stretch {
  plain: string;
  readonly openings: Set<string>;
}

function stretchesOf(pattern: string): Stretch[] {
  let last: Stretch = { plain: "", openings: new Set() };
  const stretches = [last];
  for (const line of pattern.split(/(?<=\n)/)) {
    const at = line.indexOf(STAND_IN);
    if (at >= 0) last.openings.add(line.slice(0, at).replace(/["']$/, ""));
    else if (last.openings.size === 0) last.plain += line;
    else {
      last = { plain: line, openings: new Set() };
      stretches.push(last);
    }
  }
  return stretches;
}

function rangesBy(pattern: string, text: string): Range[] | undefined {
  const stretches = stretchesOf(pattern);
  const ranges: Range[] = [];
  let start = 0;
  for (const [index, { plain, openings }] of stretches.entries()) {
    if (!text.startsWith(plain, start)) return undefined;
    start += plain.length;
    if (openings.size === 0) break;
    const next = stretches[index + 1];
    let end = text.length;
    if (next?.openings.size === 0) end -= next.plain.length;
    else if (next !== undefined) end = text.indexOf(`\n${next.plain}`, start) + 1;
    if (end <= start) return undefined;
    addRanges(ranges, text.slice(start, end), start, openings);
    start = end;
  }
  return start === text.length ? ranges : undefined;
}

/** A line that has none of the openings is more of the secret before it. */
function addRanges(ranges: Range[], lines: string, offset: number, openings: ReadonlySet<string>): void {
  const lengths = [...new Set(Array.from(openings, ({ length }) => length))];
  let last: Range | undefined;
  let start = offset;
  for (const line of lines.replace(/\n$/, "").split("\n")) {
    const opening = lengths.find((length) => length <= line.length && openings.has(line.slice(0, length)));
    if (last === undefined || opening !== undefined) {
      last = [start + (opening ?? 0), 0];
      ranges.push(last);
    }
    last[1] = start + line.length;
    start += line.length + 1;
  }
}
