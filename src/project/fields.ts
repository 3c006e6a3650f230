// Typed access to the maps of porter.edn, with each fault placed.

import { asFailure } from "../diagnostics/budget.js";
import { gather, placedAt } from "../diagnostics/gather.js";
import { type Failure, failure, type Problem } from "../diagnostics/problem.js";
import type { Span } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { Spelled } from "../edn/numbers.js";
import { printEdn } from "../edn/print.js";
import { Keyword, Sym, type Value } from "../edn/values.js";
import { modeOf } from "../run/option-values.js";

const GRANTS = [":allow-run", ":allow-env", ":allow-read"];

export interface Field {
  readonly form: Value;
  readonly span: Span | undefined;
}

export function projectFailure(message: string, span: Span | undefined, ...help: string[]): Failure {
  return failure({ code: "bad-project", message, span, help });
}

export function wrongType({ form, span }: Field, needed: string): Failure {
  return projectFailure(`this must be ${needed}, but it is ${typeName(form)}`, span);
}

/** A map with known keys. A fault in one field is added to `problems`, and leaves the others to be read. */
export class Fields {
  private readonly map: ArrayMap;
  readonly hasUnknownKeys: boolean = false;

  constructor(
    field: Field,
    known: readonly string[],
    private readonly problems: Problem[],
  ) {
    if (!(field.form instanceof ArrayMap)) throw wrongType(field, "a map");
    this.map = field.form;
    const names = known.map((name) => `:${name}`);
    for (const [index, key] of this.map.keyList.map((each) => printEdn(each)).entries()) {
      if (names.includes(key)) continue;
      this.hasUnknownKeys = true;
      problems.push({ code: "bad-project", ...unknownKey(key, names), span: this.map.childSpan(index * 2) });
    }
  }

  has(name: string): boolean {
    return this.map.has(Keyword.of(name));
  }

  one<T>(name: string, read: (field: Field) => T): T | undefined {
    const index = this.map.indexOf(Keyword.of(name));
    if (index < 0) return undefined;
    const field = { form: this.map.valueList[index] ?? null, span: this.map.childSpan(index * 2 + 1) };
    try {
      return placedAt(field.span, () => read(field));
    } catch (caught) {
      this.problems.push(...asFailure(caught).problems.map(asProjectFault));
      return undefined;
    }
  }

  many<T>(name: string, read: (field: Field) => T): T[] | undefined {
    return this.one(name, (field) => {
      return gather(itemsOf(field).map((item) => () => placedAt(item.span, () => read(item))));
    });
  }
}

function unknownKey(key: string, names: readonly string[]): Pick<Problem, "message" | "help"> {
  if (!GRANTS.includes(key)) {
    return {
      message: `${key} is not a key here`,
      help: [...didYouMean(key, names), `the keys here are ${names.join(" ")}`],
    };
  }
  const orVariable = key === ":allow-run" ? ", or set PORTER_ALLOW_RUN" : "";
  return {
    message: `a file cannot grant itself access, so ${key} is not a key here`,
    help: [`remove it, and give --${key.slice(1)} on the command line${orVariable}`],
  };
}

/** A value that would be a usage error in a flag is, in this file, bad input. */
function asProjectFault(problem: Problem): Problem {
  return problem.code === "usage" ? { ...problem, code: "bad-project" } : problem;
}

export function itemsOf(field: Field): Field[] {
  const { form } = field;
  if (!(form instanceof ArrayVector)) throw wrongType(field, "a vector");
  return form.items.map((item, index) => ({ form: item, span: form.childSpan(index) }));
}

export function readText(field: Field): string {
  if (typeof field.form !== "string") throw wrongType(field, "a string");
  return field.form;
}

/** A keyword, a symbol or a string. */
export function readName(field: Field): string {
  const { form } = field;
  if (form instanceof Keyword || form instanceof Sym) return form.fullName;
  if (typeof form !== "string" || form === "") throw wrongType(field, "a name");
  return form;
}

export function readBoolean(field: Field): boolean {
  if (typeof field.form !== "boolean") throw wrongType(field, "true or false");
  return field.form;
}

/** A number counts only with its leading zero: 600 could be meant either way. */
export function readMode(field: Field): number | undefined {
  const { form } = field;
  if (form instanceof Spelled && form.spelling.startsWith("0")) return modeOf(form.spelling);
  if (typeof form !== "string") throw wrongType(field, 'a string such as "0600"');
  return modeOf(form);
}
