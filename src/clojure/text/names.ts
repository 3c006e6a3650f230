// Keywords and symbols, to and from text.
import { charge } from "../../diagnostics/budget.js";
import { isNamed, Keyword, Missing, Sym, type Value } from "../../edn/values.js";
import { type Family, optional } from "../runtime/builtin.js";
import { wrongType } from "../runtime/exceptions.js";
import { Var } from "../runtime/var.js";
import { asString, notText } from "./arguments.js";
import { reserveText } from "./text-budget.js";

/** A keyword is interned, and so stays in memory. */
const KEYWORD_STEPS = 8;
/** V8 hashes a longer name by its length alone, so interning compares it with all others of that length. */
const LONGEST_HASHED_NAME = 16_383;

/** The name that the arguments of `keyword` or `symbol` spell, if they do. */
function fullNameOf(first: Value, name: Value | undefined): string | undefined {
  if (name === undefined && isNamed(first)) return first.fullName;
  if (name === undefined && typeof first !== "string" && !(first instanceof Missing)) return undefined;
  const prefix = name === undefined || first === null ? "" : `${asString(first)}/`;
  const fullName = prefix + asString(name === undefined ? first : name);
  reserveText(fullName.length);
  return fullName;
}

function keyword(first: Value, name?: Value): Value {
  charge(KEYWORD_STEPS);
  const fullName = fullNameOf(first, name);
  if (fullName === undefined) return null;
  if (fullName.length > LONGEST_HASHED_NAME) charge(fullName.length);
  return Keyword.of(fullName);
}

function symbol(first: Value, name?: Value): Value {
  if (first instanceof Sym && name === undefined) return first;
  const fullName = first instanceof Var && name === undefined ? first.fullName : fullNameOf(first, name);
  if (fullName === undefined) throw wrongType(first, "a string, a keyword or a symbol", "IllegalArgumentException");
  return new Sym(fullName);
}

export const NAMES: Family = {
  name: (value) => {
    if (typeof value === "string") return value;
    if (!isNamed(value)) throw notText(value, "a string, a keyword or a symbol");
    return value.name;
  },
  namespace: (value) => {
    if (!isNamed(value)) throw notText(value, "a keyword or a symbol");
    return value.namespace;
  },
  keyword: optional(1, keyword),
  // Which keywords exist depends on what else has been read, so every one counts as found.
  "find-keyword": optional(1, keyword),
  symbol: optional(1, symbol),
};
