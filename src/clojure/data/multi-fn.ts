import { userText } from "../../diagnostics/user-text.js";
import { EMPTY_MAP } from "../../edn/collections.js";
import { type EdnMap, Fn, Missing, type Value } from "../../edn/values.js";
import { briefly } from "../runtime/brief.js";
import { illegalArgument } from "../runtime/exceptions.js";
import { invoke } from "../runtime/invoke.js";
import { contains, lookUp } from "./access.js";
import { isa, related } from "./hierarchy.js";
import { toArray } from "./sequence.js";

const shown = (value: Value): string => userText(typeof value === "string" ? value : briefly(value, 80));

export class MultiFn extends Fn {
  methods: EdnMap = EMPTY_MAP;
  /** From a dispatch value to the set of those that it is preferred to. */
  preferences: EdnMap = EMPTY_MAP;

  constructor(
    private readonly name: string,
    private readonly dispatch: Value,
    private readonly defaultValue: Value,
    private readonly hierarchy: () => Value,
  ) {
    super();
  }

  call(args: readonly Value[]): Value {
    const value = invoke(this.dispatch, args);
    const method = this.methodFor(value);
    if (method !== undefined) return invoke(method, args);
    const thrown = illegalArgument(`No method in multimethod '${this.name}' for dispatch value: ${shown(value)}`);
    if (value instanceof Missing) thrown.missing = value;
    throw thrown;
  }

  methodFor(value: Value): Value | undefined {
    const exact = this.methods.get(value);
    if (exact !== undefined) return exact;
    const hierarchy = this.hierarchy();
    const matches = this.methods.keys().filter((key) => isa(hierarchy, value, key));
    if (matches.length === 0) return this.methods.get(this.defaultValue);
    const beats = (key: Value, other: Value): boolean => isa(hierarchy, key, other) || this.prefers(key, other);
    const best = matches.find((key) => matches.every((other) => beats(key, other)));
    if (best !== undefined) return this.methods.get(best);
    const rivals = matches.map(shown).join(" and ");
    throw illegalArgument(`Multiple methods in multimethod '${this.name}' match ${shown(value)}: ${rivals}`);
  }

  private prefers(key: Value, other: Value): boolean {
    const withAncestors = (tag: Value): Value[] => [tag, ...toArray(related(this.hierarchy(), "ancestors", tag))];
    return withAncestors(key).some((winner) =>
      withAncestors(other).some((loser) => contains(lookUp(this.preferences, winner), loser)),
    );
  }
}
