import { Opaque, type Value } from "../../edn/values.js";
import type { JavaClass } from "../runtime/java-class.js";

const INTERFACE =
  /^clojure\.lang\.I[A-Z]|\.(?:Named|Fn|Counted|Indexed|Reversible|Sorted|RandomAccess|Seqable|Sequential|Associative|CharSequence|Comparable|Iterable|Collection|List|Map|Map\$Entry|Set)$/;

/** A class as a value: what `class` gives and `instance?` takes. There is one for each name. */
export class ClassValue extends Opaque {
  /** The tables that describe it: a class of text or numbers has its members in one and its place in another. */
  readonly parts: JavaClass[] = [];
  /** A value of exactly this class, by which `isa?` finds what the class extends. */
  sample: Value | undefined = undefined;

  constructor(readonly name: string) {
    super();
  }

  get simpleName(): string {
    return this.name.slice(this.name.lastIndexOf(".") + 1);
  }

  /** What `str` gives, where printing gives the name alone. */
  get title(): string {
    return `${INTERFACE.test(this.name) ? "interface" : "class"} ${this.name}`;
  }

  hasInstance(value: Value): boolean {
    return this.parts.some((part) => part.isInstance?.(value));
  }

  extends(other: ClassValue): boolean {
    return (
      this === other ||
      other.name === "java.lang.Object" ||
      (this.sample !== undefined && other.hasInstance(this.sample))
    );
  }

  describe(): string {
    return "a class";
  }

  override toText(): string {
    return this.name;
  }
}
