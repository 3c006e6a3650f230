import {
  Collection,
  EdnMap,
  EdnSeq,
  EdnSet,
  EdnVector,
  Fn,
  Keyword,
  Sym,
  Tagged,
  type Value,
} from "../../edn/values.js";
import { Var } from "../runtime/var.js";
import { MultiFn } from "./multi-fn.js";
import { Queue } from "./queue.js";
import { asSeq } from "./sequence.js";

export function isSeq(value: Value): value is EdnSeq {
  return value instanceof EdnSeq && !(value instanceof Queue);
}

export function isFunction(value: Value): boolean {
  return value instanceof Fn && !(value instanceof Var || value instanceof MultiFn);
}

export function isCallable(value: Value): boolean {
  if (value instanceof Fn || value instanceof Keyword || value instanceof Sym) return true;
  if (value instanceof EdnMap) return value.recordType === undefined;
  return value instanceof EdnSet || value instanceof EdnVector;
}

export function isCounted(value: Value): boolean {
  return value instanceof EdnSeq ? asSeq(value).knownSize() !== undefined : value instanceof Collection;
}

export function isTagged(value: Value, tag: string): value is Tagged {
  return value instanceof Tagged && value.tag === tag;
}
