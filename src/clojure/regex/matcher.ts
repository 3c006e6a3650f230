import { charge } from "../../diagnostics/budget.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayVector } from "../../edn/collections.js";
import type { Value } from "../../edn/values.js";
import { CollectionHolder } from "../data/access.js";
import { exception, illegalArgument } from "../runtime/exceptions.js";
import { Machine } from "./machine.js";
import { type Program, REGISTERS_PER_GROUP } from "./program.js";

/** What setting one up, and what each match, costs beyond the matching itself. */
const SET_UP_STEPS = 3;
const MATCH_STEPS = 1;

/** A pattern at work on one text, like java.util.regex.Matcher. */
export class Matcher extends CollectionHolder {
  private readonly machine: Machine;
  private matched = false;
  private nextStart = 0;

  constructor(
    private readonly program: Program,
    readonly text: string,
  ) {
    super();
    charge(SET_UP_STEPS);
    this.machine = new Machine(program, text);
  }

  describe(): string {
    return "a regex matcher";
  }

  /** The match and its groups, for `nth` and destructuring. */
  get contents(): Value {
    charge(this.groupCount + 1);
    const groups: Value[] = [];
    for (let group = 0; group <= this.groupCount; group++) groups.push(this.group(group));
    return new ArrayVector(groups);
  }

  get groupCount(): number {
    return this.program.groupCount;
  }

  /** Moves to the next match. */
  find(): boolean {
    return this.record(this.machine.search(this.nextStart));
  }

  restartAt(position: number): void {
    this.matched = false;
    this.nextStart = position;
    this.machine.searchStart = position;
  }

  matches(): boolean {
    return this.record(this.machine.matchStart(true));
  }

  lookingAt(): boolean {
    return this.record(this.machine.matchStart(false));
  }

  private record(matched: boolean): boolean {
    this.matched = matched;
    if (!matched) return false;
    charge(MATCH_STEPS);
    const end = this.end();
    this.machine.searchStart = end;
    this.nextStart = end === this.start() ? end + 1 : end;
    return true;
  }

  start(group: number | string = 0): number {
    return this.machine.registers[this.registerOf(group)] ?? -1;
  }

  end(group: number | string = 0): number {
    return this.machine.registers[this.registerOf(group) + 1] ?? -1;
  }

  /** Null if the group took no part in the match. */
  group(group: number | string = 0): string | null {
    const start = this.start(group);
    return start < 0 ? null : this.text.slice(start, this.end(group));
  }

  /** Clojure's `re-groups`: the match, or a vector of it and its groups. */
  groups(): Value {
    return this.groupCount === 0 ? this.group() : this.contents;
  }

  private registerOf(group: number | string): number {
    if (!this.matched) throw exception("IllegalStateException", "No match found");
    const index = typeof group === "string" ? this.program.groupNames.get(group) : group;
    if (index === undefined) throw illegalArgument(`the regex has no group named ${userText(String(group))}`);
    if (index < 0 || index > this.groupCount) {
      throw exception("IndexOutOfBoundsException", `the regex has no group ${userText(String(index))}`);
    }
    return index * REGISTERS_PER_GROUP;
  }
}
