// Comments that differ in nothing but the name of their environment.
import { type ByEnv, mapEach, present } from "../env-set.js";
import type { Line } from "../scan/lines.js";
import { Place } from "../scan/place.js";
import { commonPrefix, commonSuffix, isNameOfEnv } from "../words.js";

const COMMENT = /^\s*(?:[#;!]|\/\/|<!--)/;
const WORD_OR_MARK = /[\p{L}\p{N}_]+|./gsu;
const LONGEST = 500;

export function isComment(text: string): boolean {
  return COMMENT.test(text);
}

/** Makes a value of that name, so that `# for dev` and `# for prod` are one line. Other lines stay as they are. */
export function withEnvNames(lines: ByEnv<Line>, envs: readonly string[]): ByEnv<Line> {
  const all = present(lines);
  if (
    all.length < 2 ||
    all.some(({ place, spots, start, end }) => place || spots.length > 0 || end - start > LONGEST)
  ) {
    return lines;
  }
  const texts = mapEach(lines, ({ source, start, end }) => source.slice(start, end));
  if (!present(texts).every(isComment) || new Set(present(texts)).size < all.length) return lines;

  const words = present(texts).map((text) => text.match(WORD_OR_MARK) ?? []);
  const prefix = commonPrefix(words);
  const before = prefix.join("").length;
  const after = commonSuffix(words.map((each) => each.slice(prefix.length))).join("").length;
  const names = mapEach(texts, (text) => text.slice(before, text.length - after));
  if (!names.every((name, env) => name === undefined || isNameOfEnv(name, envs[env] ?? ""))) return lines;

  const place = new Place("document", "").entry("environment");
  return lines.map((line, env) => {
    if (line === undefined) return undefined;
    const [start, end] = [line.start + before, line.end - after];
    return { ...line, spots: [{ start, end, open: "", close: "", text: names[env] ?? "", reading: "text", place }] };
  });
}
