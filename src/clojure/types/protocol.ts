import { charge } from "../../diagnostics/budget.js";
import { Collection, type EdnMap, Fn, isNil, Keyword, Missing, Opaque, Sym, type Value } from "../../edn/values.js";
import { classOf, classTable } from "../interop/class-names.js";
import type { ClassValue } from "../interop/class-value.js";
import { type CountRange, wrongArity } from "../runtime/arity.js";
import { exception, illegalArgument } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { javaName, userTypeOf } from "./user-type.js";

const DISPATCH_STEPS = 4;

interface Extension {
  /** Functions by the keywords of their methods. */
  readonly methods: EdnMap;
  /** How many kinds of value the class has. Of the classes that have a value, the narrowest wins. */
  readonly breadth: number;
}

function breadthOf(extended: ClassValue): number {
  if (extended.name === "java.lang.Object") return Number.POSITIVE_INFINITY;
  const classes = [...classTable().byName.values()];
  charge(classes.length);
  return classes.filter(({ sample }) => sample !== undefined && extended.hasInstance(sample)).length;
}

export class Protocol extends Opaque {
  /** By class, and under null for nil. */
  readonly extensions = new Map<ClassValue | null, Extension>();

  constructor(
    readonly namespace: string,
    readonly name: string,
    readonly methodNames: readonly string[],
    readonly extendsViaMetadata: boolean,
  ) {
    super();
  }

  describe(): string {
    return "a protocol";
  }

  override toText(): string {
    return `#'${this.namespace}/${this.name}`;
  }

  extend(extended: ClassValue | null, methods: EdnMap): void {
    this.extensions.set(extended, { methods, breadth: extended === null ? 0 : breadthOf(extended) });
  }

  isImplementedInline(value: Value): boolean {
    return userTypeOf(value)?.protocols.has(this) ?? false;
  }

  extensionFor(value: Value): Extension | undefined {
    charge(DISPATCH_STEPS + this.extensions.size / 4);
    if (isNil(value)) return this.extensions.get(null);
    const own = classOf(value);
    const exact = own === null ? undefined : this.extensions.get(own);
    if (exact !== undefined) return exact;
    let best: Extension | undefined;
    for (const [extended, extension] of this.extensions) {
      if (extended?.hasInstance(value) && (best === undefined || extension.breadth < best.breadth)) best = extension;
    }
    return best;
  }
}

/** A method of a protocol, which chooses a function by its first argument. */
export class ProtocolFn extends Fn {
  private readonly key: Keyword;

  constructor(
    private readonly protocol: Protocol,
    private readonly name: string,
    private readonly counts: readonly number[],
  ) {
    super();
    this.key = Keyword.of(name);
  }

  call(args: readonly Value[]): Value {
    if (!this.counts.includes(args.length)) {
      throw wrongArity(this.fullName, args.length, ...this.counts.map((count): CountRange => [count, count]));
    }
    return invoke(this.methodFor(args[0] ?? null), args);
  }

  private get fullName(): string {
    return `${this.protocol.namespace}/${this.name}`;
  }

  private methodFor(target: Value): Value {
    const { protocol, name } = this;
    const type = userTypeOf(target);
    if (type?.protocols.has(protocol)) {
      const inline = type.methods.get(javaName(name));
      if (inline === undefined) throw exception("AbstractMethodError", `${type.name} has no method ${name}`);
      return inline;
    }
    const method = this.methodInMetadata(target) ?? protocol.extensionFor(target)?.methods.get(this.key);
    if (method !== undefined) return method;
    const className = isNil(target) ? "nil" : (classOf(target)?.name ?? "java.lang.Object");
    const thrown = illegalArgument(
      `No implementation of method: :${name} of protocol: ${protocol.toText()} found for class: ${className}`,
    );
    if (target instanceof Missing) thrown.missing = target;
    throw thrown;
  }

  private methodInMetadata(target: Value): Value | undefined {
    if (!this.protocol.extendsViaMetadata || !(target instanceof Collection || target instanceof Sym)) return undefined;
    return target.meta?.get(new Sym(this.fullName));
  }
}
