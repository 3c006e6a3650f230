// The forms that the reader's shorthands stand for, and the checks on what follows a tag.
import { ArrayList, ArrayMap, ArrayVector } from "./collections.js";
import { type EdnMap, Keyword, Sym, type Value } from "./values.js";

/** The heads of `` `x ``, `~x` and `~@x`. The interpreter expands them. */
export const SYNTAX_QUOTE = "clojure.core/syntax-quote";
export const UNQUOTE = "clojure.core/unquote";
export const UNQUOTE_SPLICING = "clojure.core/unquote-splicing";

const MOST_PARAMETERS = 20;

/** Collects the `%` parameters of one `#(…)`. */
export class ShortFunction {
  private count = 0;
  private hasRest = false;

  /** The symbol that a `%` token stands for, if it is a parameter. */
  parameter(token: string): Sym | undefined {
    if (token === "%&") {
      this.hasRest = true;
      return new Sym(token);
    }
    const number = token === "%" ? 1 : Number(/^%([1-9]\d?)$/.exec(token)?.[1]);
    if (!(number <= MOST_PARAMETERS)) return undefined;
    this.count = Math.max(this.count, number);
    return new Sym(`%${number}`);
  }

  toForm(body: ArrayList): ArrayList {
    const parameters = Array.from({ length: this.count }, (_, index) => new Sym(`%${index + 1}`));
    if (this.hasRest) parameters.push(new Sym("&"), new Sym("%&"));
    return new ArrayList([new Sym("fn*"), new ArrayVector(parameters), body]);
  }
}

/** The map that the form after `^` stands for, or undefined if it is no metadata. */
export function metadataOf(form: Value): EdnMap | undefined {
  if (form instanceof Keyword) return new ArrayMap([form], [true]);
  if (form instanceof Sym || typeof form === "string") return new ArrayMap([Keyword.of("tag")], [form]);
  return form instanceof ArrayMap ? form : undefined;
}

/** A key of `#:namespace{…}`. */
export function qualifyKey(key: Value, namespace: string): Value {
  if (!(key instanceof Keyword || key instanceof Sym)) return key;
  if (key.namespace !== null && key.namespace !== "_") return key;
  const fullName = key.namespace === null ? `${namespace}/${key.name}` : key.name;
  return key instanceof Keyword ? Keyword.of(fullName) : new Sym(fullName);
}

const INSTANT =
  /^(\d{4})(?:-(0[1-9]|1[0-2])(?:-(0[1-9]|[12]\d|3[01])(?:T(?:[01]\d|2[0-3])(?::[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)?)?)?)?)?(?:Z|[-+](?:[01]\d|2[0-3]):[0-5]\d)?$/;
const UUID = /^[\da-f]{1,8}(?:-[\da-f]{1,4}){3}-[\da-f]{1,12}$/i;

function isInstant(form: Value): boolean {
  const match = typeof form === "string" ? INSTANT.exec(form) : null;
  if (!match) return false;
  const [, year, month = "1", day = "1"] = match;
  return Number(day) <= new Date(Date.UTC(Number(year), Number(month), 0)).getUTCDate();
}

/** What one of EDN's two built-in tags needs, if `form` is not that. */
export function builtInTagFault(tag: string, form: Value): string | undefined {
  if (tag === "inst" && !isInstant(form)) return 'a time such as "2026-01-31T10:00:00Z"';
  if (tag === "uuid" && !(typeof form === "string" && UUID.test(form))) return "a UUID in quotes";
  return undefined;
}

/** Whether Clojure's reader takes this as a symbol or, after a colon, as a keyword. */
export function isValidName(name: string): boolean {
  if (name === "" || name.endsWith(":") || name.includes("::")) return false;
  if (name === "/" || !name.includes("/")) return true;
  const split = name.endsWith("//") ? name.length - 2 : name.lastIndexOf("/");
  return split > 0 && split < name.length - 1 && name[0] !== "/" && name[split - 1] !== ":";
}

/** Whether a keyword or a symbol with this name can be written as one token. */
export function isWritableName(name: string): boolean {
  return isValidName(name) && !/[\s,"[\](){};\\^@`~]/.test(name);
}
