// Parses the syntax of java.util.regex.Pattern.
import { checkDepth } from "../../diagnostics/budget.js";
import { caseFolding, dot, single } from "./char-tests.js";
import { Cursor } from "./cursor.js";
import { parseCharEscape, parseClass } from "./parse-class.js";
import { escapedPlace, lineEnd, lineStart } from "./places.js";
import { Flag, type Greed, type Node, type ParsedPattern } from "./syntax.js";

const MOST_REPEATS = 2 ** 31 - 1;
const NOTHING: Node = { kind: "sequence", items: [] };
const LINE_BREAK = String.raw`\r\n|\v`;
const FLAG_LETTERS = new Map(
  Object.entries({
    d: Flag.unixLines,
    i: Flag.ignoreCase,
    x: Flag.comments,
    m: Flag.multiline,
    s: Flag.dotAll,
    u: Flag.unicodeCase,
    U: Flag.unicodeClasses | Flag.unicodeCase,
  }),
);

export function parsePattern(pattern: string): ParsedPattern {
  return new Parser(new Cursor(pattern)).parse();
}

class Parser {
  private groupCount = 0;
  private readonly groupNames = new Map<string, number>();
  private depth = 0;

  constructor(private readonly cursor: Cursor) {}

  parse(): ParsedPattern {
    const root = this.choice();
    if (this.cursor.take() !== "") throw this.cursor.fail("a ) that closes nothing");
    return { root, groupCount: this.groupCount, groupNames: this.groupNames };
  }

  private choice(): Node {
    const first = this.sequence();
    const items = [first];
    while (this.cursor.accept("|")) items.push(this.sequence());
    return items.length === 1 ? first : { kind: "choice", items };
  }

  private sequence(): Node {
    const items: Node[] = [];
    while (!["", "|", ")"].includes(this.cursor.peek())) {
      const atom = this.atom();
      if (atom !== undefined) items.push(this.repeated(atom));
    }
    return items.length === 1 && items[0] ? items[0] : { kind: "sequence", items };
  }

  /** Undefined for a group that only sets flags. */
  private atom(): Node | undefined {
    const { cursor } = this;
    // Java reads a count with nothing before it as repeating the empty text.
    if (cursor.peek() === "{") return NOTHING;
    const char = cursor.take();
    switch (char) {
      case "(":
        return this.group();
      case "[":
        return { kind: "char", test: parseClass(cursor, this.depth + 1) };
      case "\\":
        return this.escape();
      case ".":
        return { kind: "char", test: dot(cursor.flags) };
      case "^":
        return { kind: "place", test: lineStart(cursor.flags) };
      case "$":
        return { kind: "place", test: lineEnd(cursor.flags) };
      case "*":
      case "+":
      case "?":
        throw cursor.fail(`a ${char} with nothing to repeat`);
      default:
        return { kind: "char", test: single(char.codePointAt(0) ?? 0, cursor.flags) };
    }
  }

  private repeated(body: Node): Node {
    const counts = this.counts();
    if (counts === undefined) return body;
    let greed: Greed = "greedy";
    if (this.cursor.accept("?")) greed = "lazy";
    else if (this.cursor.accept("+")) greed = "possessive";
    return { kind: "repeat", body, min: counts[0], max: counts[1], greed };
  }

  private counts(): [min: number, max: number] | undefined {
    const { cursor } = this;
    if (cursor.accept("?")) return [0, 1];
    if (cursor.accept("*")) return [0, MOST_REPEATS];
    if (cursor.accept("+")) return [1, MOST_REPEATS];
    if (!cursor.accept("{")) return undefined;
    const match = cursor.takeMatch(cursor.has(Flag.comments) ? /(\d+) *(?:, *(\d*) *)?\}/y : /(\d+)(?:,(\d*))?\}/y);
    if (!match) throw cursor.fail("a { that starts no count (\\{ is the brace itself)");
    const min = Number(match[1]);
    const max = match[2] === "" ? MOST_REPEATS : Number(match[2] ?? min);
    if (max < min || max > MOST_REPEATS) throw cursor.fail("a bad range of counts");
    return [min, max];
  }

  private escape(): Node {
    const { cursor } = this;
    const letter = cursor.peekRaw();
    const place = escapedPlace(letter, cursor.flags);
    if (place === undefined && !/[1-9kR]/.test(letter)) {
      const meaning = parseCharEscape(cursor);
      return { kind: "char", test: typeof meaning === "number" ? single(meaning, cursor.flags) : meaning };
    }
    cursor.takeRaw();
    if (place) return { kind: "place", test: place };
    if (letter === "R") return parsePattern(LINE_BREAK).root;
    const group = letter === "k" ? this.namedReference() : this.numberedReference(Number(letter));
    return { kind: "reference", group, fold: caseFolding(cursor.flags) };
  }

  private namedReference(): number {
    const group = this.cursor.accept("<") ? this.groupNames.get(this.groupName()) : undefined;
    if (group === undefined) throw this.cursor.fail("\\k needs the <name> of an earlier group");
    return group;
  }

  /** Further digits belong to the number as long as there is such a group. */
  private numberedReference(firstDigit: number): number {
    let group = firstDigit;
    while (/\d/.test(this.cursor.peek()) && group * 10 + Number(this.cursor.peek()) <= this.groupCount) {
      group = group * 10 + Number(this.cursor.take());
    }
    return group;
  }

  private groupName(): string {
    const name = this.cursor.takeMatch(/([a-zA-Z][a-zA-Z\d]*)>/y)?.[1];
    if (name === undefined) throw this.cursor.fail("a group name that is not just letters and digits");
    return name;
  }

  private group(): Node | undefined {
    const { cursor } = this;
    const outerFlags = cursor.flags;
    if (!cursor.accept("?")) return { kind: "group", group: ++this.groupCount, body: this.groupBody(outerFlags) };
    if (cursor.accept(">")) return { kind: "atomic", body: this.groupBody(outerFlags) };
    const look = cursor.takeMatch(/(<?)([=!])/y);
    if (look) {
      return { kind: "look", behind: look[1] === "<", negated: look[2] === "!", body: this.groupBody(outerFlags) };
    }
    if (cursor.accept("<")) {
      const name = this.groupName();
      if (this.groupNames.has(name)) throw cursor.fail("a second group with the same name");
      this.groupNames.set(name, ++this.groupCount);
      return { kind: "group", group: this.groupCount, body: this.groupBody(outerFlags) };
    }
    this.setFlags();
    if (cursor.accept(")")) return undefined;
    if (!cursor.accept(":")) throw cursor.fail("an unknown flag or kind of group");
    return this.groupBody(outerFlags);
  }

  private setFlags(): void {
    const [, on = "", off = ""] = this.cursor.takeMatch(/([dixmsuU]*)(?:-([dixmsuU]*))?/y) ?? [];
    for (const letter of on) this.cursor.flags |= FLAG_LETTERS.get(letter) ?? 0;
    for (const letter of off) this.cursor.flags &= ~(FLAG_LETTERS.get(letter) ?? 0);
  }

  private groupBody(outerFlags: number): Node {
    checkDepth(++this.depth, "the regex is");
    const body = this.choice();
    if (!this.cursor.accept(")")) throw this.cursor.fail("an unclosed group");
    this.depth--;
    this.cursor.flags = outerFlags;
    return body;
  }
}
