import { failure } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { ArrayVector } from "../edn/collections.js";
import { canonical } from "../edn/equality.js";
import { printEdn } from "../edn/print.js";
import { readOnlyForm } from "../edn/read.js";
import { isWritableName } from "../edn/reader-forms.js";
import { EdnMap, EdnVector, isSequential, Keyword, type Value } from "../edn/values.js";

/** A part of a dotted name such as `hosts.0.name`. It matches a keyword, a string or an index. */
export class LooseKey {
  readonly keyword: Keyword;
  readonly index: bigint | undefined;

  constructor(readonly text: string) {
    this.keyword = Keyword.of(text);
    this.index = /^(?:0|[1-9]\d*)$/.test(text) ? BigInt(text) : undefined;
  }

  /** The key that it stands for in `holder`; a keyword if `holder` has none such. */
  keyIn(holder: Value): Value {
    if (holder instanceof EdnMap) {
      if (holder.has(this.keyword)) return this.keyword;
      if (holder.has(this.text)) return this.text;
      return this.index !== undefined && holder.has(this.index) ? this.index : this.keyword;
    }
    return this.index !== undefined && isSequential(holder) ? this.index : this.keyword;
  }
}

export type Step = Value | LooseKey;

export function keyFor(step: Step, holder: Value): Value {
  if (step instanceof LooseKey) return step.keyIn(holder);
  // A JSON key such as "a b" becomes a keyword that nobody can write, so its string stands for it.
  const mayBeKeyword = typeof step === "string" && !isWritableName(step) && holder instanceof EdnMap;
  return mayBeKeyword && holder.has(Keyword.of(step)) ? Keyword.of(step) : step;
}

/** What `holder` has at one step, or undefined if it has no such key. */
export function stepInto(holder: Value, step: Step): Value | undefined {
  // Most names stand for a keyword, and first asking whether it is there would make a location for each value.
  const byKeyword = step instanceof LooseKey && holder instanceof EdnMap ? holder.get(step.keyword) : undefined;
  if (byKeyword !== undefined) return byKeyword;
  const key = keyFor(step, holder);
  if (holder instanceof EdnMap) return holder.get(key);
  const index = canonical(key);
  if (typeof index !== "bigint" || !isSequential(holder)) return undefined;
  return holder instanceof EdnVector ? holder.nth(Number(index)) : holder.toArray()[Number(index)];
}

export function stepText(step: Step): string {
  if (!(step instanceof LooseKey)) return printEdn(step);
  return step.index === undefined ? printEdn(step.keyword) : step.text;
}

export function pathText(steps: readonly Step[]): string {
  return `[${steps.map(stepText).join(" ")}]`;
}

/** The name by which a key is compared with a mistyped one. */
export function keyName(key: Step): string {
  if (key instanceof LooseKey) return key.text;
  if (key instanceof Keyword) return key.fullName;
  return typeof key === "string" ? key : printEdn(key);
}

/** Reads a path as a command line gives it: `db.host`, `:db` or `[:db :host]`. `flag` names it in errors. */
export function readPath(text: string, flag: string): Step[] {
  const source = new Source(flag, text, "edn");
  if (/^\s*[[:]/.test(text)) {
    const form = readOnlyForm(source, { dialect: "data" })?.form ?? null;
    return form instanceof ArrayVector ? [...form.items] : [form];
  }
  const parts = text.split(".");
  if (!parts.includes("")) return parts.map((part) => new LooseKey(part));
  throw failure({ code: "usage", message: `${flag} needs a path such as db.host, :db or [:db :host]` });
}
