// Typed access to the maps of porter.edn, with each fault placed.

import { asFailure } from "../diagnostics/budget.js";
import { gather, placedAt } from "../diagnostics/gather.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Report } from "../diagnostics/report.js";
import type { Span } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { printEdn } from "../edn/print.js";
import { Keyword, Sym, type Value } from "../edn/values.js";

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

/** A map with known keys. A fault in one field is reported, and leaves the others to be read. */
export class Fields {
  private readonly map: ArrayMap;
  readonly hasUnknownKeys: boolean = false;

  constructor(
    field: Field,
    known: readonly string[],
    private readonly report: Report,
  ) {
    if (!(field.form instanceof ArrayMap)) throw wrongType(field, "a map");
    this.map = field.form;
    const names = known.map((name) => `:${name}`);
    for (const [index, key] of this.map.keyList.map((each) => printEdn(each)).entries()) {
      if (names.includes(key)) continue;
      this.hasUnknownKeys = true;
      const help = [...didYouMean(key, names), `the keys here are ${names.join(" ")}`];
      report.add({
        code: "bad-project",
        message: `${key} is not a key here`,
        span: this.map.childSpan(index * 2),
        help,
      });
    }
  }

  has(name: string): boolean {
    return this.map.has(Keyword.of(name));
  }

  one<T>(name: string, read: (field: Field) => T): T | undefined {
    const index = this.map.indexOf(Keyword.of(name));
    if (index < 0) return undefined;
    const field = { form: this.map.valueList[index] ?? null, span: this.map.childSpan(index * 2 + 1) };
    return this.report.attempt(() => placedAt(field.span, () => asProjectFault(() => read(field))));
  }

  many<T>(name: string, read: (field: Field) => T): T[] | undefined {
    return this.one(name, (field) => {
      const { form } = field;
      if (!(form instanceof ArrayVector)) throw wrongType(field, "a vector");
      return gather(form.items.map((item, index) => () => read({ form: item, span: form.childSpan(index) })));
    });
  }
}

/** A value that would be a usage error in a flag is, in this file, bad input. */
function asProjectFault<T>(work: () => T): T {
  try {
    return work();
  } catch (caught) {
    throw asFailure(caught).map((problem) =>
      problem.code === "usage" ? { ...problem, code: "bad-project" } : problem,
    );
  }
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
