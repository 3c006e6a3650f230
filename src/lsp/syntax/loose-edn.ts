// The shape of EDN text that may be half typed. It never fails: what is not closed runs to the end.

export interface Form {
  readonly kind: "map" | "vector" | "list" | "set" | "string" | "token";
  readonly start: number;
  end: number;
  /** Of a token or a string, as written. */
  readonly text: string;
  readonly children: Form[];
  readonly parent: Form | undefined;
  /** Whether a vector here is no lookup: it is quoted, tagged, skipped or in a set. */
  readonly isData: boolean;
  readonly isMark: boolean;
}

export interface LooseEdn {
  readonly top: Form[];
  /** In the order of their starts, with marks, and without what `#_` discards. */
  readonly all: Form[];
  /** The innermost collection that is still open at the end. */
  readonly unclosed: Form | undefined;
  readonly endsInComment: boolean;
}

const TOKEN =
  /;[^\r\n]*|#?"[^"\\]*(?:\\.[^"\\]*)*"?|#[{(_]|[()[\]{}^'`~@]|(?:\\.|[^\s,;"()[\]{}^@`~])[^\s,;"()[\]{}^@`~\\]*/gs;
const OPENERS: Readonly<Record<string, Form["kind"]>> = {
  "{": "map",
  "[": "vector",
  "(": "list",
  "#(": "list",
  "#{": "set",
};

/** A collection that is being read, with what stands before its next form. */
interface Level {
  readonly form: Form | undefined;
  readonly isDiscarded: boolean;
  readonly prefixes: ("^" | "#_")[];
  nextIsData: boolean;
}

/** `base` is the offset of `text` in its file. */
export function readLoosely(text: string, base = 0): LooseEdn {
  const top: Form[] = [];
  const all: Form[] = [];
  const outer: Level[] = [];
  let level: Level = { form: undefined, isDiscarded: false, prefixes: [], nextIsData: false };
  let endsInComment = false;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const end = base + index + token.length;
    endsInComment = token.startsWith(";") && index + token.length === text.length;
    if (/^[;`~@]/.test(token)) continue;
    if (token === "^" || token === "#_") level.prefixes.push(token);
    else if (token === "'" || /^#\p{L}/u.test(token)) level.nextIsData = true;
    else if (/^[)\]}]/.test(token)) {
      if (level.form !== undefined) level.form.end = end;
      level = outer.pop() ?? level;
    } else {
      const prefix = level.prefixes.pop();
      const form = formOf(token, base + index, level, prefix === "^");
      const isDiscarded = level.isDiscarded || prefix === "#_";
      if (!isDiscarded) all.push(form);
      if (prefix === undefined) (level.form?.children ?? top).push(form);
      level.nextIsData = form.isMark && (level.nextIsData || token === ":skip");
      if (form.text !== "") continue;
      form.end = base + text.length;
      outer.push(level);
      level = { form, isDiscarded, prefixes: [], nextIsData: false };
    }
  }
  return { top, all, unclosed: level.form, endsInComment };
}

function formOf(token: string, start: number, { form: parent, nextIsData }: Level, isMark: boolean): Form {
  const collection = Object.hasOwn(OPENERS, token) ? OPENERS[token] : undefined;
  return {
    kind: collection ?? (/^#?"/.test(token) ? "string" : "token"),
    start,
    end: start + token.length,
    text: collection === undefined ? token : "",
    children: [],
    parent,
    isData: nextIsData || parent?.isData === true || parent?.kind === "set",
    isMark,
  };
}

export function isKeyword({ text }: Form): boolean {
  return text.startsWith(":");
}

export function isSymbol({ kind, text }: Form): boolean {
  return kind === "token" && !/^(?:[:\\#]|[-+]?\d)/.test(text);
}

export function isLookup({ kind, isData, children }: Form): boolean {
  return kind === "vector" && !isData && children.length > 0 && children.every((it) => isKeyword(it) || isLookup(it));
}

export function isInCall({ parent }: Form): boolean {
  return parent !== undefined && (parent.kind === "list" || isInCall(parent));
}

/** What a string holds, with its escapes as they are written. */
export function contentOf({ text }: Form): string {
  return text.replace(/^"|"$/g, "");
}

/** The key that `form` is the value of, if it is in a map. */
export function keyOf(form: Form): Form | undefined {
  const position = form.parent?.kind === "map" ? form.parent.children.indexOf(form) : -1;
  return position % 2 === 1 ? form.parent?.children[position - 1] : undefined;
}

export function valueAt({ children }: Form, key: string): Form | undefined {
  const position = children.findIndex(({ text }, index) => index % 2 === 0 && text === key);
  return position < 0 ? undefined : children[position + 1];
}
