// The formats that have one setting on each line, and text that has no format.
import { isEscaped, lineEnd, matchEnd } from "../../formats/characters.js";
import { linesOf } from "../../formats/dotenv/lines.js";
import { COMMAND_SETTING } from "../../formats/systemd/systemd.js";
import { type Findings, trimmedLines } from "./findings.js";
import { Place } from "./place.js";

const LINE_BREAK = /\r\n?|\n/y;
const PLAIN_SETTING = /^(?:(?:export|set|ENV|ARG|readonly|local)\s+)?["']?([A-Za-z_][\w.-]*)["']?(?:\s*=\s*|:\s+)/;

export function scanDotenv(found: Findings): void {
  for (const { start, assignment } of linesOf(found.text)) {
    if (assignment === undefined) continue;
    const place = found.open(start, found.root.entry(found.text.slice(assignment.nameStart, assignment.nameEnd)));
    found.add(found.spotAt(assignment.valueStart, assignment.valueEnd, place, "untyped"));
  }
}

export function scanProperties(found: Findings): void {
  const { text } = found;
  let done = 0;
  for (const { line, start, end } of trimmedLines(text)) {
    const setting = start < done ? null : /^([^\s=:#!][^\s=:]*)(?:\s*[=:]\s*|\s+)/.exec(line);
    if (setting === null) continue;
    done = end;
    while (isEscaped(text, done) && matchEnd(LINE_BREAK, text, done) > done) {
      done = lineEnd(text, matchEnd(LINE_BREAK, text, done));
    }
    const place = found.open(start, found.root.entry(setting[1] ?? ""));
    const spot = found.bareAt(start + setting[0].length, done, place, "untyped");
    found.add({ ...spot, text: spot.text.replaceAll("\\\\", "\\") });
  }
}

/** INI files and systemd's units. */
export function scanSections(found: Findings): void {
  let section = found.root;
  for (const { line, start, end } of trimmedLines(found.text)) {
    if (/^[#;]/.test(line)) continue;
    if (line.startsWith("[")) {
      section = found.open(start, new Place("section", line.slice(1).split("]")[0] ?? "", found.root));
      continue;
    }
    const setting = /^([^=:]+)[=:]\s*/.exec(line);
    if (setting === null) {
      scanWords(found, section, line, start);
      continue;
    }
    const place = found.open(start, section.entry(setting[1]?.trim() ?? ""));
    const valueStart = start + setting[0].length;
    if (place.name === "Environment" || COMMAND_SETTING.test(place.name)) {
      const words = found.wordsAt(valueStart, end, place);
      if (place.name === "Environment" && words.items?.length === 1) place.label = words.items[0]?.place.label;
      found.add(words);
    } else found.add(found.spotAt(valueStart, endBeforeComment(found, valueStart, end), place, "untyped"));
  }
}

/** Scripts, and files such as `redis.conf`: a line is `name=value`, or a word and its arguments. */
export function scanPlainText(found: Findings): void {
  for (const { line, start, end } of trimmedLines(found.text)) {
    if (/^(?:[#;]|\/\/|--\s)/.test(line)) continue;
    const setting = PLAIN_SETTING.exec(line);
    if (setting === null) {
      scanWords(found, found.root, line, start);
      continue;
    }
    const valueStart = start + setting[0].length;
    const valueEnd = withoutTerminator(found, valueStart, endBeforeComment(found, valueStart, end));
    found.add(found.spotAt(valueStart, valueEnd, found.open(start, found.root.entry(setting[1] ?? "")), "untyped"));
  }
}

function scanWords(found: Findings, holder: Place, line: string, start: number): void {
  const first = /^(\S+?)(?:\s+|(?<=^--[\w.-]+)=)(?=\S)/.exec(line.slice(0, 200));
  if (first === null) return;
  const valueStart = start + first[0].length;
  const place = found.open(start, holder.entry(first[1] ?? ""));
  const end = withoutTerminator(found, valueStart, endBeforeComment(found, valueStart, start + line.length));
  if (end > valueStart) found.add(found.wordsAt(valueStart, end, place));
}

function endBeforeComment({ text }: Findings, start: number, end: number): number {
  const value = text.slice(start, end);
  const quoteEnd = /^["']/.test(value) ? value.indexOf(value.charAt(0), 1) + 1 : 0;
  const comment = value.slice(quoteEnd).search(/\s[#;]\s/);
  return comment < 0 ? end : start + value.slice(0, quoteEnd + comment).trimEnd().length;
}

function withoutTerminator({ text }: Findings, start: number, end: number): number {
  const value = text.slice(start, end);
  return /(?:[;,]|\s[\\{])$/.test(value) ? start + value.slice(0, -1).trimEnd().length : end;
}
