// The two ends of a sequence, and joining sequences.
import { ArrayList } from "../../edn/collections.js";
import { EdnVector, isNil, type Value } from "../../edn/values.js";
import { skip } from "../data/access.js";
import { deferred } from "../data/lazy-seq.js";
import { Queue } from "../data/queue.js";
import { Cons, EMPTY_LIST, ListCell, type Seq } from "../data/seq.js";
import { arraySeq, asSeq, itemsOf, seq, toArray } from "../data/sequence.js";
import { toDouble, toIndex } from "../numbers/arithmetic.js";
import { constant, type Family, optional, variadic } from "../runtime/builtin.js";
import { LazyArgumentsFn } from "../runtime/invoke.js";

/** The first item of a missing value is still that missing value. */
function first(collection: Value): Value {
  return isNil(collection) ? collection : (asSeq(collection).first() ?? null);
}

function next(collection: Value): Value {
  return isNil(collection) ? collection : seq(asSeq(collection).rest());
}

function last(collection: Value): Value {
  if (collection instanceof EdnVector) return collection.nth(collection.size - 1) ?? null;
  let found: Value = isNil(collection) ? collection : null;
  for (const item of itemsOf(collection)) found = item;
  return found;
}

/** The last collection is shared, not copied, so that a recursion through its place stays linear. */
function joinCells(current: Seq, others: Seq): Seq {
  return deferred(() => {
    if (others.first() === undefined) return current;
    const item = current.first();
    if (item !== undefined) return new Cons(item, joinCells(current.rest(), others));
    return joinCells(asSeq(others.first() ?? null), others.rest());
  });
}

class Concat extends LazyArgumentsFn {
  call(collections: readonly Value[]): Value {
    return this.applyTo(arraySeq(collections));
  }

  applyTo(collections: Seq): Value {
    return joinCells(EMPTY_LIST, collections);
  }
}

/** The arguments, with the items of the last in its place. */
export function spread(args: readonly Value[]): Seq {
  return args.slice(0, -1).reduceRight<Seq>((tail, item) => new Cons(item, tail), asSeq(args.at(-1) ?? null));
}

/** Takes a collection, or how many items to realise and a collection. */
function doall(countOrCollection: Value, collection?: Value): Value {
  if (collection === undefined) skip(countOrCollection, Number.POSITIVE_INFINITY);
  else skip(collection, toIndex(countOrCollection)).first();
  return collection === undefined ? countOrCollection : collection;
}

export const SEQUENCES: Family = {
  seq: (collection) => (collection instanceof Queue ? seq(arraySeq(toArray(collection))) : seq(collection)),
  first,
  second: (collection) => first(next(collection)),
  last,
  rest: (collection) => asSeq(collection).rest(),
  next,
  ffirst: (collection) => first(first(collection)),
  fnext: (collection) => first(next(collection)),
  nfirst: (collection) => next(first(collection)),
  nnext: (collection) => next(next(collection)),
  nthnext: (collection, count) => seq(skip(collection, toDouble(count))),
  nthrest: (collection, count) =>
    toDouble(count) > 0 && seq(collection) !== null ? skip(collection, toDouble(count)) : collection,
  butlast: (collection) => seq(arraySeq(toArray(collection).slice(0, -1))),
  cons: (item, collection) => (isNil(collection) ? new ListCell(item, EMPTY_LIST) : new Cons(item, asSeq(collection))),
  "list*": variadic(1, (args) => seq(spread(args))),
  concat: constant(new Concat()),
  reverse: (collection) => new ArrayList(toArray(collection).toReversed()),
  doall: optional(1, doall),
  dorun: optional(1, (countOrCollection, collection?: Value) => {
    doall(countOrCollection, collection);
    return null;
  }),
  "bounded-count": (most, collection) => {
    const size = asSeq(collection).knownSize();
    if (size !== undefined) return BigInt(size);
    const items = itemsOf(collection);
    let counted = 0;
    while (counted < toDouble(most) && !items.next().done) counted++;
    return BigInt(counted);
  },
};
