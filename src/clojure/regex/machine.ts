// A backtracking matcher. JavaScript's own cannot be interrupted; this one pays for its work in steps.
import { charge } from "../../diagnostics/budget.js";
import { previousPosition } from "./places.js";
import { type Instruction, Op, type Program } from "./program.js";

const WORK_PER_STEP = 8;
const WORK_PER_PAYMENT = 4096;
const STACK_CELLS_PER_STEP = 4;
const FAILED = -1;

/** An entry of the stack is three numbers: an index and a kind in one, then two that depend on the kind. */
enum Entry {
  /** Sets the register `index` back to the first number. */
  Undo,
  /** Goes on at instruction `index`, from the position in the first number. */
  Resume,
  /** Has instruction `index` try its next length, given its latest position and a bound. */
  Retry,
}
const KIND_BITS = 2;
const KIND_MASK = 3;
const ENTRY_SIZE = 3;

export class Machine {
  /** After a match, the bounds of its groups; -1 for a group that took no part. */
  readonly registers: number[];
  /** Where `\G` matches. */
  searchStart = 0;
  // Small enough for V8 to keep on its heap, which makes a new machine cheap.
  private stack = new Int32Array(5 * ENTRY_SIZE);
  private height = 0;
  private position = 0;
  private unpaidWork = 0;

  constructor(
    private readonly program: Program,
    private readonly text: string,
  ) {
    charge(program.registerCount / WORK_PER_STEP);
    this.registers = new Array<number>(program.registerCount).fill(-1);
  }

  /** Looks for a match that starts at `from` or later. */
  search(from: number): boolean {
    const { text } = this;
    const lastStart = this.program.anchored ? 0 : text.length;
    let found = false;
    this.clear();
    for (let start = from; start <= lastStart && !found; start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1) {
      found = this.run(start, false);
    }
    this.pay();
    return found;
  }

  matchStart(mustReachEnd: boolean): boolean {
    this.clear();
    const found = this.run(0, mustReachEnd);
    this.pay();
    return found;
  }

  private clear(): void {
    this.unpaidWork += this.registers.length;
    this.registers.fill(-1);
  }

  private pay(): void {
    const work = this.unpaidWork;
    this.unpaidWork = 0;
    charge(work / WORK_PER_STEP);
  }

  private run(start: number, mustReachEnd: boolean): boolean {
    const { instructions } = this.program;
    this.height = 0;
    this.position = start;
    for (let index = 0; index !== FAILED; ) {
      const instruction = instructions[index];
      if (instruction === undefined) break;
      if (++this.unpaidWork > WORK_PER_PAYMENT) this.pay();
      if (instruction.op === Op.Match && (!mustReachEnd || this.position === this.text.length)) {
        this.registers[0] = start;
        this.registers[1] = this.position;
        return true;
      }
      index = this.execute(instruction, index);
      if (index === FAILED) index = this.backtrack();
    }
    return false;
  }

  /** Gives the index of the next instruction. */
  private execute(instruction: Instruction, index: number): number {
    const { position } = this;
    const { register } = instruction;
    switch (instruction.op) {
      case Op.Char:
        return this.moveTo(instruction.advance(this.text, position), index);
      case Op.GreedyChars:
      case Op.LazyChars:
      case Op.PossessiveChars:
        return this.repeatChars(instruction, index);
      case Op.Place:
        return instruction.place?.(this.text, position, this.searchStart) ? index + 1 : FAILED;
      case Op.Reference:
        return this.moveTo(this.afterReference(instruction), index);
      case Op.Fork:
        this.push(Entry.Resume, instruction.target, position, 0);
        break;
      case Op.Jump:
        return instruction.target;
      case Op.OpenGroup:
        this.write(register + 2, position);
        break;
      case Op.CloseGroup:
        this.write(register, this.read(register + 2));
        this.write(register + 1, position);
        break;
      case Op.StartLoop:
        this.write(register, 0);
        this.write(register + 1, -1);
        break;
      case Op.GreedyLoop:
      case Op.LazyLoop:
        return this.loop(instruction, index);
      case Op.StartRound:
        this.write(register, this.read(register) + 1);
        this.write(register + 1, position);
        break;
      case Op.Mark:
        this.registers[register] = this.height;
        this.registers[register + 1] = position;
        break;
      case Op.Commit:
        this.height = this.read(register);
        break;
      case Op.CommitAndRewind:
        this.height = this.read(register);
        return this.moveTo(this.read(register + 1), index);
      case Op.CommitAndFail:
        this.height = this.read(register);
        return FAILED;
      case Op.StepBack:
        return this.offer(index, position - instruction.min, Math.max(0, position - instruction.max));
      case Op.AtMark:
        return position === this.read(register + 1) ? index + 1 : FAILED;
      case Op.Match:
        return FAILED;
    }
    return index + 1;
  }

  private moveTo(position: number, index: number): number {
    if (position < 0) return FAILED;
    this.position = position;
    return index + 1;
  }

  /** Goes on from `position`, and keeps those back to `earliest` for later. */
  private offer(index: number, position: number, earliest: number): number {
    if (position > earliest) this.push(Entry.Retry, index, position, earliest);
    return this.moveTo(position, index);
  }

  /** Goes on from `position`, and keeps taking up to `more` characters for later. */
  private offerLazily(index: number, position: number, more: number): number {
    if (position >= 0 && more > 0) this.push(Entry.Retry, index, position, more);
    return this.moveTo(position, index);
  }

  private repeatChars(instruction: Instruction, index: number): number {
    const { min, max, op } = instruction;
    const most = op === Op.LazyChars ? min : max;
    let position = this.position;
    let shortest = position;
    let count = 0;
    while (count < most) {
      const next = instruction.advance(this.text, position);
      if (next < 0) break;
      position = next;
      if (++count === min) shortest = position;
    }
    this.unpaidWork += count;
    if (count < min) return FAILED;
    if (op === Op.LazyChars) return this.offerLazily(index, position, max - min);
    return this.offer(index, position, op === Op.GreedyChars ? shortest : position);
  }

  private loop({ op, register, min, max, target }: Instruction, index: number): number {
    const count = this.read(register);
    // A round that matched nothing ends the loop, as in Java.
    if (count >= max || this.read(register + 1) === this.position) return target;
    if (count < min) return index + 1;
    this.push(Entry.Resume, op === Op.GreedyLoop ? target : index + 1, this.position, 0);
    return op === Op.GreedyLoop ? index + 1 : target;
  }

  private afterReference({ register, fold }: Instruction): number {
    const { text, position } = this;
    const start = this.read(register);
    const length = this.read(register + 1) - start;
    if (start < 0 || position + length > text.length) return -1;
    for (let offset = 0; offset < length; offset++) {
      this.unpaidWork++;
      if (fold?.(text.charCodeAt(start + offset)) !== fold?.(text.charCodeAt(position + offset))) return -1;
    }
    return position + length;
  }

  private backtrack(): number {
    while (this.height > 0) {
      this.height -= ENTRY_SIZE;
      const { stack, height } = this;
      const head = stack[height] ?? 0;
      const index = head >> KIND_BITS;
      const saved = stack[height + 1] ?? 0;
      if ((head & KIND_MASK) === Entry.Undo) this.registers[index] = saved;
      else if ((head & KIND_MASK) === Entry.Resume) return this.moveTo(saved, index - 1);
      else if (this.retry(index, saved, stack[height + 2] ?? 0) !== FAILED) return index + 1;
    }
    return FAILED;
  }

  private retry(index: number, position: number, bound: number): number {
    const instruction = this.program.instructions[index];
    if (instruction?.op !== Op.LazyChars) return this.offer(index, previousPosition(this.text, position), bound);
    return this.offerLazily(index, instruction.advance(this.text, position), bound - 1);
  }

  private read(register: number): number {
    return this.registers[register] ?? -1;
  }

  private write(register: number, value: number): void {
    this.push(Entry.Undo, register, this.read(register), 0);
    this.registers[register] = value;
  }

  private push(kind: Entry, index: number, first: number, second: number): void {
    if (this.height === this.stack.length) this.grow();
    const { stack, height } = this;
    stack[height] = (index << KIND_BITS) | kind;
    stack[height + 1] = first;
    stack[height + 2] = second;
    this.height = height + ENTRY_SIZE;
  }

  private grow(): void {
    charge(this.height / STACK_CELLS_PER_STEP);
    const larger = new Int32Array(this.height * 2);
    larger.set(this.stack);
    this.stack = larger;
  }
}
