// What is being typed at the cursor. Only the text before the cursor counts: the rest may not be there yet.
import { DEFAULT_DELIMITERS, type Delimiters } from "../../template/nodes.js";
import { UNCLOSED } from "../../template/scan-tags.js";
import type { Question } from "../question.js";
import { type TypedKey, typedKey } from "../syntax/key-paths.js";
import { type Form, isInCall, isKeyword, isSymbol, keyOf, type LooseEdn, readLoosely } from "../syntax/loose-edn.js";
import { type Opener, readTemplate } from "../syntax/mentions.js";
import { eachAround } from "../syntax/project-mentions.js";

/** `start` is where the part that is typed so far starts. */
export type Site = { readonly start: number } & (
  | {
      readonly kind: "dotted" | "lookup";
      /** The name of what holds the keys. Undefined for the first step, which is sought in every scope. */
      readonly holder: string | undefined;
      readonly within: readonly Opener[];
    }
  | { readonly kind: "override"; readonly path: readonly string[]; readonly spell?: TypedKey["spell"] }
  | { readonly kind: "helper" }
  | { readonly kind: "partial" }
  | { readonly kind: "option"; readonly list: string | undefined }
);

export function siteOf({ file, offset }: Question): Site | undefined {
  const { text } = file.source;
  const before = text.slice(0, offset);
  if (file.role === "template") return inTemplate(before, file.delimiters, [], 0);
  if (file.role === "layer" && file.layer.format !== "edn") {
    const key = typedKey(file.layer.format, text, offset);
    return key && { kind: "override", ...key };
  }
  const cursor = cursorIn(readLoosely(before), offset);
  if (cursor === undefined) return undefined;
  if (file.role === "project") return inProject(cursor, text);
  if (file.role === "helper") return inCall(cursor);
  return inLookup(cursor, before, 0, []) ?? inCall(cursor) ?? inOverride(cursor);
}

interface Cursor {
  /** The collection that it is in. */
  readonly around: Form;
  /** What that has before the part being typed. */
  readonly earlier: readonly Form[];
  readonly typed: Form | undefined;
  readonly start: number;
}

function cursorIn({ unclosed: around, endsInComment, all }: LooseEdn, offset: number): Cursor | undefined {
  if (around === undefined || endsInComment) return undefined;
  const last = all.at(-1);
  const typed = last?.end === offset && last.text !== "" ? last : undefined;
  if (typed?.isMark) return undefined;
  return { around, earlier: around.children.filter((form) => form !== typed), typed, start: typed?.start ?? offset };
}

function inTemplate(before: string, delimiters: Delimiters, outer: readonly Opener[], base: number): Site | undefined {
  const { lastTag, unclosed: within } = readTemplate(before, delimiters, outer, base);
  if (lastTag?.sigil !== UNCLOSED) return undefined;
  const offset = base + before.length;
  const sigil = before.slice(lastTag.start + lastTag.delimiters[0].length, lastTag.nameStart).trim();
  const written = before.slice(lastTag.nameStart);
  if (["!", "=", "/"].includes(sigil)) return undefined;
  if (sigil === ">" && !written.startsWith("*")) {
    return /\s/.test(written) ? undefined : { kind: "partial", start: offset - written.length };
  }
  const name = written.replace(/^(?:\*\s*|(?:else\s+)?if(?:\s+|(?=[([])))/, "");
  const start = offset - name.length;
  if (/^[[(]/.test(name)) {
    const cursor = cursorIn(readLoosely(name, start), offset);
    return cursor && (inLookup(cursor, name, start, within) ?? inCall(cursor));
  }
  if (/\s/.test(name)) return undefined;
  if (name.startsWith(":")) return { kind: "lookup", holder: undefined, within, start };
  const dot = name.lastIndexOf(".");
  return { kind: "dotted", holder: dot < 0 ? undefined : name.slice(0, dot), within, start: start + dot + 1 };
}

/** `base` is the offset of `text`. */
function inLookup(cursor: Cursor, text: string, base: number, within: readonly Opener[]): Site | undefined {
  const { around, earlier, typed, start } = cursor;
  if (around.kind !== "vector" || around.isData || (typed && !isKeyword(typed))) return undefined;
  const holder = earlier.length === 0 ? undefined : `${text.slice(around.start - base, start - base)}]`;
  return { kind: "lookup", holder, within, start };
}

function inCall({ around, typed, start }: Cursor): Site | undefined {
  const isName = typed === undefined ? around.kind === "list" && around.children.length === 0 : isSymbol(typed);
  return isName && (around.kind === "list" || isInCall(around)) ? { kind: "helper", start } : undefined;
}

function isAtKey({ around, earlier, typed }: Cursor): boolean {
  return around.kind === "map" && !around.isMark && earlier.length % 2 === 0 && (!typed || isKeyword(typed));
}

function inOverride(cursor: Cursor): Site | undefined {
  if (!isAtKey(cursor)) return undefined;
  const path: string[] = [];
  for (let map = cursor.around; map.parent !== undefined; map = map.parent) {
    const key = keyOf(map)?.text;
    if (!key) return undefined;
    path.unshift(key.replace(/^[:"]|"$/g, ""));
  }
  return { kind: "override", path, start: cursor.start };
}

function inProject(cursor: Cursor, text: string): Site | undefined {
  const { around, typed, start } = cursor;
  // An output's :each may come after the cursor.
  const whole = readLoosely(text).all.find((form) => form.start === (typed ?? around).start);
  const within = whole === undefined ? [] : eachAround(text, whole);
  if (typed?.kind === "string") return inTemplate(typed.text.slice(1), DEFAULT_DELIMITERS, within, start + 1);
  if (isAtKey(cursor)) return { kind: "option", list: around.parent && (keyOf(around.parent)?.text ?? ""), start };
  if (!isInCall(around) && around.kind !== "list" && !/^:(?:each|value|when)$/.test(keyOf(around)?.text ?? "")) {
    return undefined;
  }
  return inLookup(cursor, text, 0, within) ?? inCall(cursor);
}
