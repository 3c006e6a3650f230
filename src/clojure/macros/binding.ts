// The macros that bind names: `let`, `loop`, `fn` and their relatives.
import { EdnMap, EdnSeq, EdnVector, Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, bindingPairs, core, expectCount, list, special, temporary, vector } from "../analyse/forms.js";
import { aritiesOf } from "../analyse/functions.js";
import { toArray } from "../data/sequence.js";
import { destructure } from "./destructure.js";
import type { Macros } from "./macro.js";

/** `:pre` and `:post` count only if a body follows them. */
function withConditions(body: readonly Value[]): readonly Value[] {
  const [conditions, ...rest] = body;
  if (!(conditions instanceof EdnMap) || rest.length === 0) return body;
  const checks = (key: string): Value[] =>
    toArray(conditions.get(Keyword.of(key)) ?? null).map((test) => {
      const check = core("assert", test);
      return test instanceof EdnSeq ? check.placedLike(test) : check;
    });
  const after = checks("post");
  if (after.length === 0) return [...checks("pre"), ...rest];
  const result = new Sym("%");
  return [...checks("pre"), special("let*", vector(result, special("do", ...rest)), ...after, result)];
}

/** `^long` and `^double` convert the argument; any other hint changes nothing. */
function coercionOf(parameter: Sym): Value[] {
  const hint = parameter.meta?.get(Keyword.of("tag"));
  const isPrimitive = hint instanceof Sym && (hint.fullName === "long" || hint.fullName === "double");
  return isPrimitive ? [parameter, core(hint.fullName, parameter)] : [];
}

function expandArity([parameters, ...forms]: readonly Value[]): Value {
  if (!(parameters instanceof EdnVector)) throw badForm("a function needs a vector of parameters");
  const patterns: Value[] = [];
  const names = parameters.toArray().map((parameter) => {
    if (parameter instanceof Sym) {
      patterns.push(...coercionOf(parameter));
      return parameter;
    }
    const name = temporary("p");
    patterns.push(parameter, name);
    return name;
  });
  const body = withConditions(forms);
  if (patterns.length === 0) return list([parameters, ...body]);
  return list([vector(...names), core("let", vector(...patterns), ...body)]);
}

export function expandFn(args: readonly Value[]): Value {
  const name = args[0] instanceof Sym ? [args[0]] : [];
  return special("fn*", ...name, ...aritiesOf(args.slice(name.length)).map(expandArity));
}

function expandLet([bindings, ...body]: readonly Value[]): Value {
  const pairs = bindingPairs(bindings, "let");
  const hasPatterns = pairs.some(([pattern]) => !(pattern instanceof Sym));
  return special("let*", vector(...(hasPatterns ? destructure(pairs) : pairs.flat())), ...body);
}

function expandLoop([bindings, ...body]: readonly Value[]): Value {
  const pairs = bindingPairs(bindings, "loop");
  if (pairs.every(([pattern]) => pattern instanceof Sym)) return special("loop*", bindings ?? null, ...body);
  const parts = pairs.map(([pattern, value]) => ({ pattern, value, name: temporary("loop") }));
  const outside = parts.flatMap(({ pattern, value, name }) => [name, value, pattern, name]);
  const inside = core("let", vector(...parts.flatMap(({ pattern, name }) => [pattern, name])), ...body);
  return core(
    "let",
    vector(...outside),
    special("loop*", vector(...parts.flatMap(({ name }) => [name, name])), inside),
  );
}

function onlyBinding(form: Value | undefined, owner: string): [Value, Value] {
  const [pair, ...others] = bindingPairs(form, owner);
  if (pair === undefined || others.length > 0) throw badForm(`${owner} binds exactly one name`, form);
  return pair;
}

/** `if-let` and `if-some`, which differ in their test. */
function bindIf(owner: string, args: readonly Value[], test: (value: Sym) => Value): Value {
  expectCount(owner, args, 2, 3);
  const [pattern, value] = onlyBinding(args[0], owner);
  const name = temporary();
  const then = core("let", vector(pattern, name), args[1] ?? null);
  return special("let*", vector(name, value), special("if", test(name), then, args[2] ?? null));
}

const asIs = (value: Sym): Value => value;
const isSome = (value: Sym): Value => core("some?", value);

export const BINDING_MACROS: Macros = {
  let: expandLet,
  loop: expandLoop,
  fn: expandFn,
  letfn: ([functions, ...body]) => {
    if (!(functions instanceof EdnVector)) throw badForm("letfn needs a vector of functions");
    const bindings = functions.toArray().flatMap((form) => {
      if (!(form instanceof EdnSeq))
        throw badForm("each function of letfn is written (name [parameters] body)", functions);
      return [form.toArray()[0] ?? null, expandFn(form.toArray())];
    });
    return special("letfn*", vector(...bindings), ...body);
  },
  "if-let": (args) => bindIf("if-let", args, asIs),
  "if-some": (args) => bindIf("if-some", args, isSome),
  "when-let": ([bindings = null, ...body]) => bindIf("when-let", [bindings, special("do", ...body)], asIs),
  "when-some": ([bindings = null, ...body]) => bindIf("when-some", [bindings, special("do", ...body)], isSome),
  "when-first": ([bindings, ...body]) => {
    const [pattern, collection] = onlyBinding(bindings, "when-first");
    const items = temporary();
    const bound = core("let", vector(pattern, core("first", items)), ...body);
    return core("when-let", vector(items, core("seq", collection)), bound);
  },
  memfn: ([method, ...parameters]) => {
    const target = temporary();
    return special("fn*", vector(target, ...parameters), special(".", target, method ?? null, ...parameters));
  },
};
