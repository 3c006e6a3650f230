// What memory costs in steps. A step buys about 25 bytes that stay alive: collecting garbage around them is what makes
// a runaway call slow, so this keeps both its time and its memory in bounds.

/** A cell, a small collection, an atom. */
export const OBJECT_COST = 4;

/** A function, with what it holds. */
export const CLOSURE_COST = 8;

/** A generator or a hash table, before it has any items. */
export const MACHINE_COST = 32;
