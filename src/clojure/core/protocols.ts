// Extending protocols, and asking about them.
import { charge } from "../../diagnostics/budget.js";
import { EdnMap, isNil, type Value } from "../../edn/values.js";
import { pairsOf } from "../data/build.js";
import { arraySeq, seq } from "../data/sequence.js";
import { ClassValue } from "../interop/class-value.js";
import { type Family, variadic } from "../runtime/builtin.js";
import { illegalArgument, wrongType } from "../runtime/exceptions.js";
import { Protocol } from "../types/protocol.js";
import { isRecord, UserType } from "../types/user-type.js";

function asProtocol(value: Value): Protocol {
  if (value instanceof Protocol) return value;
  throw wrongType(value, "a protocol", "IllegalArgumentException");
}

function asExtended(value: Value): ClassValue | null {
  if (isNil(value)) return null;
  if (value instanceof ClassValue) return value;
  throw wrongType(value, "a class or nil");
}

function namesInline(extended: ClassValue | null, protocol: Protocol): boolean {
  return extended instanceof UserType && extended.protocols.has(protocol);
}

function extend([type = null, ...protocolsAndMethods]: readonly Value[]): null {
  const extended = asExtended(type);
  if (protocolsAndMethods.length % 2 === 1) throw illegalArgument("extend needs a map of methods after each protocol");
  for (const [given, methods] of pairsOf(protocolsAndMethods)) {
    const protocol = asProtocol(given);
    if (!(methods instanceof EdnMap)) throw wrongType(methods, "a map of methods");
    if (namesInline(extended, protocol)) {
      throw illegalArgument(`${extended?.name} already implements ${protocol.name} in its definition`);
    }
    protocol.extend(extended, methods);
  }
  return null;
}

export const PROTOCOLS: Family = {
  extend: variadic(1, extend),
  "satisfies?": (protocol, value) =>
    asProtocol(protocol).isImplementedInline(value) || asProtocol(protocol).extensionFor(value) !== undefined,
  "extends?": (protocol, type) =>
    namesInline(asExtended(type), asProtocol(protocol)) || asProtocol(protocol).extensions.has(asExtended(type)),
  extenders: (protocol) => {
    const { extensions } = asProtocol(protocol);
    charge(extensions.size);
    return seq(arraySeq([...extensions.keys()]));
  },
  "record?": isRecord,
};
