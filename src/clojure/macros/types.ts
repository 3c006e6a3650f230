// `defrecord`, `deftype` and `reify`.
import { failure } from "../../diagnostics/problem.js";
import { EdnVector, Keyword, Sym, type Value } from "../../edn/values.js";
import { badForm, core, expectName, list, special, temporary, vector } from "../analyse/forms.js";
import { mapOf } from "../data/build.js";
import { runtime } from "../runtime/runtime.js";
import { declareType, implement, mapConstructor, positionalConstructor } from "../types/defining.js";
import { fieldReader, javaName, UserType } from "../types/user-type.js";
import { internal, type Macros } from "./macro.js";
import { type MethodArity, type Methods, readSpecs } from "./method-specs.js";

const MUTABLE_MARKS = ["volatile-mutable", "unsynchronized-mutable"];

/** The fields are locals, the parameters hide them, and `recur` leaves out the first parameter. */
function expandArity([parameters, ...body]: MethodArity, fields: readonly Keyword[]): Value {
  const [target, ...others] = parameters instanceof EdnVector ? parameters.toArray() : [];
  if (target === undefined) throw badForm("a method needs a vector of parameters, the first for the object itself");
  const self = temporary("this");
  const given = others.map((pattern) => ({ pattern, name: temporary("p") }));
  const locals = fields.flatMap((field) => [new Sym(field.name), list([fieldReader(field), self])]);
  const loop = core("loop", vector(...given.flatMap(({ pattern, name }) => [pattern, name])), ...body);
  return list([vector(self, ...given.map(({ name }) => name)), core("let", vector(...locals, target, self), loop)]);
}

/** The forms of a vector of the protocols, and of a map of the methods by name. */
function expandSpecs(owner: string, forms: readonly Value[], fields: readonly Keyword[]): [Value, Value] {
  let start = 0;
  // Options such as :load-ns concern Java's class loader.
  while (forms[start] instanceof Keyword) start += 2;
  const specs = readSpecs(owner, forms.slice(start));
  const all: Methods = new Map();
  for (const [name, arities] of specs.flatMap(({ methods }) => [...methods])) {
    all.set(name, [...(all.get(name) ?? []), ...arities]);
  }
  const functions = [...all].map(([name, arities]): [Value, Value] => [
    name,
    special("fn*", ...arities.map((arity) => expandArity(arity, fields))),
  ]);
  return [vector(...specs.map(({ heading }) => heading)), mapOf(functions)];
}

function readFields(owner: string, form: Value | undefined): Keyword[] {
  if (!(form instanceof EdnVector)) throw badForm(`${owner} needs a name and then a vector of fields`);
  const names = form.toArray().map((field) => expectName(field, owner));
  if (names.some(({ meta }) => MUTABLE_MARKS.some((mark) => meta?.has(Keyword.of(mark))))) {
    const help = ["keep an atom or a volatile in the field"];
    throw failure({ code: "unsupported", message: "a field that can change is not supported", span: form.span, help });
  }
  const fields = names.map(({ name }) => Keyword.of(name));
  if (new Set(fields).size < fields.length) throw badForm("a field stands twice here", form);
  return fields;
}

/** The type is made as the form is expanded, so that its own methods can name it. */
function defineType(owner: "defrecord" | "deftype", [written, fieldsForm, ...specs]: readonly Value[]): Value {
  const { name } = expectName(written, owner);
  const home = runtime().namespace.name;
  const type = new UserType(`${javaName(home)}.${name}`, readFields(owner, fieldsForm), owner === "defrecord");
  declareType(type);
  const definitions = [special("def", new Sym(`->${name}`), positionalConstructor(type, `${home}/->${name}`))];
  if (type.isRecord) {
    definitions.push(special("def", new Sym(`map->${name}`), mapConstructor(type, `${home}/map->${name}`)));
  }
  const finish = (headings: Value, methods: Value): Value => {
    implement(type, headings, methods);
    return type;
  };
  return special("do", ...definitions, internal(owner, finish, ...expandSpecs(owner, specs, type.fields)));
}

function expandReify(specs: readonly Value[]): Value {
  const name = `${javaName(runtime().namespace.name)}$reify`;
  const make = (headings: Value, methods: Value): Value => {
    const type = new UserType(name, [], false);
    implement(type, headings, methods);
    return type.make([]);
  };
  return internal("reify", make, ...expandSpecs("reify", specs, []));
}

export const TYPE_MACROS: Macros = {
  defrecord: (args) => defineType("defrecord", args),
  deftype: (args) => defineType("deftype", args),
  reify: expandReify,
};
