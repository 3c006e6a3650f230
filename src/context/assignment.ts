// `--set path=value`: one value, never evaluated, with the type of the value that it replaces.
import { asFailure } from "../diagnostics/budget.js";
import { placedAt } from "../diagnostics/gather.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { ArrayMap } from "../edn/collections.js";
import { typeName } from "../edn/describe.js";
import { canonical } from "../edn/equality.js";
import { isNumber, Spelled } from "../edn/numbers.js";
import { printEdn } from "../edn/print.js";
import { readOnlyForm } from "../edn/read.js";
import { readNumber } from "../edn/read-number.js";
import { builtInTagFault, isWritableName } from "../edn/reader-forms.js";
import { SpanTable } from "../edn/span-table.js";
import { Char, EdnMap, isNil, isSequential, Keyword, Sym, Tagged, type Value } from "../edn/values.js";
import { refuseCiphertext } from "./ciphertext.js";
import { tryStep, withDottedKeys } from "./dotted-keys.js";
import type { Layer } from "./layer.js";
import { REPLACE } from "./marks.js";
import { keyFor, keyName, pathText, readPath, type Step } from "./path.js";
import { resolvePath } from "./resolve-path.js";
import type { Resolver } from "./resolver.js";
import { SecretPaths } from "./secret-paths.js";

const FLAG = "--set";
/** A path in brackets may hold `=` itself. */
const ASSIGNMENT = /^(\[(?:"(?:[^"\\]|\\.)*"|[^\]"])*\]|[^=]+)=/;

export function isAssignment(text: string): boolean {
  return ASSIGNMENT.test(text);
}

/** The layer for one assignment. `below` is the context without it, and is used up in finding the old value. */
export function assignmentLayer(assignment: string, below: Resolver): Layer {
  const written = ASSIGNMENT.exec(assignment)?.[1] ?? "";
  const text = assignment.slice(written.length + 1);
  const pathSpan = new Source(FLAG, written).span(0, written.length);
  const steps = placedAt(pathSpan, () => resolvePath(readPath(written, FLAG), below));
  const { keys, old, obstacle } = follow(withDottedKeys(steps, below.root), below);
  const source = new Source(FLAG, assignment, "data", below.trace.secret || isMeantForSecret(steps, below));
  const fail = (message: string, start: number, end: number, help: string): Failure =>
    failure({ code: "bad-set", message, span: source.span(start, end), help: [help], secret: source.sensitive });

  if (steps.length === 0) throw fail("the path is empty", 0, written.length, "name a key, as in --set db.port=5433");
  if (obstacle !== undefined) throw fail(obstacle.message, 0, written.length, obstacle.help);
  refuseCiphertext(text, source.span(written.length + 1, assignment.length));
  const value = isNil(old) ? newValue(text) : sameType(text, old);
  if (value === undefined) {
    const message = `${pathText(keys)} is ${typeName(old)}, and ${userText(printEdn(text))} is not`;
    throw fail(message, written.length + 1, assignment.length, "to give it another type, use --data");
  }
  if (value instanceof ArrayMap) value.meta = new ArrayMap([REPLACE], [true]);

  const table = new SpanTable(source);
  const children = [0, written.length, written.length + 1, assignment.length];
  const nest = (inner: Value, key: Value): ArrayMap =>
    table.place(new ArrayMap([key], [inner]), 0, assignment.length, children);
  const map = nest(keys.slice(1).reduceRight(nest, value), keys[0] ?? null);
  return { map, name: FLAG, effect: "patch", literal: true, secret: false };
}

/** Also where the path is mistyped, or the value replaces a whole map that has a secret in it. */
function isMeantForSecret(steps: readonly Step[], below: Resolver): boolean {
  let paths = SecretPaths.of(below.layers);
  for (const step of steps) paths = paths?.meantBy(keyName(step));
  return paths !== undefined;
}

interface Obstacle {
  readonly message: string;
  readonly help: string;
}

function follow(steps: readonly Step[], below: Resolver): { keys: Value[]; old: Value; obstacle?: Obstacle } {
  const keys: Value[] = [];
  let holder: Value = below.root;
  for (const written of steps) {
    const step = keywordForString(written, holder);
    const next = tryStep(holder, step);
    if (!isNil(holder) && !(holder instanceof EdnMap) && next === undefined) {
      const lacks = isSequential(holder) ? "has no such item" : "has no keys";
      const message = `${pathText(keys)} is ${typeName(holder)}, which ${lacks}`;
      return { keys, old: null, obstacle: { message, help: "to give it another shape, use --data" } };
    }
    const key = keyFor(step, holder);
    if (next === undefined && key instanceof Keyword && !isWritableName(key.fullName)) {
      const message = `${printEdn(key.fullName)} is no key here, and cannot be a keyword`;
      return {
        keys,
        old: null,
        obstacle: { message, help: 'an item is hosts.0, and a string key is [:labels "a b"]' },
      };
    }
    keys.push(key);
    holder = next ?? null;
  }
  return { keys, old: holder };
}

/** The keys of JSON and YAML look like strings, but are keywords. */
function keywordForString(step: Step, holder: Value): Step {
  if (typeof step !== "string" || !(holder instanceof EdnMap) || holder.has(step)) return step;
  return holder.has(Keyword.of(step)) ? Keyword.of(step) : step;
}

function newValue(text: string): Value {
  return text === "true" || text === "false" ? text === "true" : text;
}

function sameType(text: string, old: Value): Value | undefined {
  if (typeof old === "string") return text;
  if (typeof old === "boolean") return typeof newValue(text) === "boolean" ? newValue(text) : undefined;
  if (isNumber(old)) return sameNumberType(text, old);
  if (old instanceof Char) return text.length === 1 ? Char.of(text) : undefined;
  if (old instanceof Keyword || old instanceof Sym) {
    const name = old instanceof Keyword ? text.replace(/^:/, "") : text;
    if (!isWritableName(name)) return undefined;
    return old instanceof Keyword ? Keyword.of(name) : new Sym(name);
  }
  if (old instanceof Tagged && (old.tag === "inst" || old.tag === "uuid")) {
    return builtInTagFault(old.tag, text) === undefined ? new Tagged(old.tag, text) : undefined;
  }
  const form = readData(text);
  return form !== undefined && typeName(form) === typeName(old) ? form : undefined;
}

function sameNumberType(text: string, old: Value): Value | undefined {
  const number = readNumber(text, true);
  if (number === undefined) return undefined;
  const isInteger = typeof canonical(number) === "bigint";
  if (typeof canonical(old) === "bigint") return isInteger ? number : undefined;
  return isInteger && typeof canonical(old) === "number" ? new Spelled(Number(canonical(number)), text) : number;
}

function readData(text: string): Value | undefined {
  try {
    return readOnlyForm(new Source(FLAG, text), { dialect: "context" })?.form;
  } catch (caught) {
    asFailure(caught);
    return undefined;
  }
}
