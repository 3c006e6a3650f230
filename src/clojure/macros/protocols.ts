// Defining protocols, and extending them to classes.
import { EdnSeq, EdnVector, isTruthy, Keyword, Sym, type Value } from "../../edn/values.js";
import { withEntry } from "../analyse/definitions.js";
import { badForm, core, expectCount, expectName, isKeyword, list, special } from "../analyse/forms.js";
import { mapOf } from "../data/build.js";
import { findClass } from "../interop/class-names.js";
import { runtime } from "../runtime/runtime.js";
import { Protocol, ProtocolFn } from "../types/protocol.js";
import { expandFn } from "./binding.js";
import { readDefinition } from "./defining.js";
import type { Macros } from "./macro.js";
import { type Methods, readSpecs } from "./method-specs.js";

/** Packages with classes that no value here can have, so that extending to an unknown one changes nothing. */
const OUT_OF_REACH = /^java\.(?:time|sql|nio|net|io)\.(?!Serializable$)/;

interface Signature {
  readonly name: Sym;
  readonly counts: readonly number[];
}

function readSignature(form: Value): Signature {
  const [name, ...rest] = form instanceof EdnSeq ? form.toArray() : [];
  const parameterLists = rest.filter((part) => part instanceof EdnVector);
  if (parameterLists.length === 0 || parameterLists.some(({ size }) => size === 0)) {
    throw badForm("a method of a protocol is written (name [this …]), with at least one parameter", form);
  }
  const written = expectName(name, "defprotocol");
  const doc = rest.find((part) => typeof part === "string") ?? null;
  const meta = withEntry(withEntry(written.meta, "doc", doc), "arglists", special("quote", list(parameterLists)));
  return { name: new Sym(written.fullName, meta), counts: parameterLists.map(({ size }) => size) };
}

function expandDefprotocol(args: readonly Value[]): Value {
  const { name, rest } = readDefinition("defprotocol", args);
  let viaMetadata = false;
  let start = 0;
  for (; rest[start] instanceof Keyword; start += 2) {
    if (isKeyword(rest[start], "extend-via-metadata")) viaMetadata = isTruthy(rest[start + 1] ?? null);
  }
  const signatures = rest.slice(start).map(readSignature);
  const methodNames = signatures.map((signature) => signature.name.fullName);
  if (new Set(methodNames).size < methodNames.length) {
    throw badForm("a protocol names each method once, with all of its arities: (name [this] [this x])");
  }
  const protocol = new Protocol(runtime().namespace.name, name.fullName, methodNames, viaMetadata);
  const methods = signatures.map((method) =>
    special("def", method.name, new ProtocolFn(protocol, method.name.fullName, method.counts)),
  );
  return special("do", special("def", name, protocol), ...methods, special("quote", new Sym(name.fullName)));
}

function isOutOfReach(type: Value): boolean {
  if (!(type instanceof Sym)) return false;
  const { namespace } = runtime();
  const fullName = namespace.imports.get(type.fullName) ?? type.fullName;
  return OUT_OF_REACH.test(fullName) && findClass(fullName, namespace) === undefined;
}

function extension(type: Value, protocol: Value, methods: Methods): Value {
  if (isOutOfReach(type)) return null;
  const functions = [...methods].map(([name, arities]): [Value, Value] => [
    Keyword.of(name),
    expandFn(arities.map(list)),
  ]);
  return core("extend", type, protocol, mapOf(functions));
}

export const PROTOCOL_MACROS: Macros = {
  defprotocol: expandDefprotocol,
  "extend-type": (args) => {
    expectCount("extend-type", args, 1, Number.POSITIVE_INFINITY);
    const specs = readSpecs("extend-type", args.slice(1));
    return special("do", ...specs.map(({ heading, methods }) => extension(args[0] ?? null, heading, methods)));
  },
  "extend-protocol": (args) => {
    expectCount("extend-protocol", args, 1, Number.POSITIVE_INFINITY);
    const specs = readSpecs("extend-protocol", args.slice(1));
    return special("do", ...specs.map(({ heading, methods }) => extension(heading, args[0] ?? null, methods)));
  },
};
