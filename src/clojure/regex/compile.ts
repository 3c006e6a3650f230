import { charge } from "../../diagnostics/budget.js";
import { parsePattern } from "./parse.js";
import { textStart } from "./places.js";
import { Instruction, Op, type Program, REGISTERS_PER_GROUP } from "./program.js";
import type { Look, Node, Repeat } from "./syntax.js";

const CHAR_REPEATS = { greedy: Op.GreedyChars, lazy: Op.LazyChars, possessive: Op.PossessiveChars };
/** Each character of a pattern may become a node, a closure and an instruction with its table. */
const STEPS_PER_PATTERN_CHAR = 30;

export function compile(pattern: string): Program {
  charge(pattern.length * STEPS_PER_PATTERN_CHAR);
  const { root, groupCount, groupNames } = parsePattern(pattern);
  const compiler = new Compiler(groupCount);
  compiler.add(root);
  const { instructions, registerCount } = compiler;
  instructions.push(new Instruction(Op.Match));
  return { instructions, registerCount, groupCount, groupNames, anchored: instructions[0]?.place === textStart };
}

/** Bounds on how many code units `node` can match. */
function lengthsOf(node: Node): { min: number; max: number } {
  charge(1);
  switch (node.kind) {
    case "char":
      return { min: 1, max: 2 };
    case "place":
    case "look":
      return { min: 0, max: 0 };
    case "reference":
      return { min: 0, max: Number.POSITIVE_INFINITY };
    case "group":
    case "atomic":
      return lengthsOf(node.body);
    case "repeat": {
      const { min, max } = lengthsOf(node.body);
      return { min: node.min && min * node.min, max: node.max && max * node.max };
    }
    case "sequence":
      return node.items
        .map(lengthsOf)
        .reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
    case "choice":
      return node.items.map(lengthsOf).reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }));
  }
}

class Compiler {
  readonly instructions: Instruction[] = [];
  registerCount: number;

  constructor(private readonly groupCount: number) {
    this.registerCount = (groupCount + 1) * REGISTERS_PER_GROUP;
  }

  add(node: Node): void {
    switch (node.kind) {
      case "char":
        this.emit(Op.Char).test = node.test;
        break;
      case "place":
        this.emit(Op.Place).place = node.test;
        break;
      case "reference":
        // Java accepts a reference to a group that does not exist; it never matches.
        if (node.group > this.groupCount) this.emit(Op.Place).place = () => false;
        else this.emit(Op.Reference, node.group * REGISTERS_PER_GROUP).fold = node.fold;
        break;
      case "sequence":
        for (const item of node.items) this.add(item);
        break;
      case "choice":
        this.addChoice(node.items);
        break;
      case "group":
        this.emit(Op.OpenGroup, node.group * REGISTERS_PER_GROUP);
        this.add(node.body);
        this.emit(Op.CloseGroup, node.group * REGISTERS_PER_GROUP);
        break;
      case "atomic":
        this.addAtomic(node.body);
        break;
      case "look":
        this.addLook(node);
        break;
      case "repeat":
        this.addRepeat(node);
    }
  }

  private emit(op: Op, register = 0): Instruction {
    const instruction = new Instruction(op);
    instruction.register = register;
    this.instructions.push(instruction);
    return instruction;
  }

  private newRegisterPair(): number {
    this.registerCount += 2;
    return this.registerCount - 2;
  }

  private addChoice(items: readonly Node[]): void {
    const exits: Instruction[] = [];
    items.forEach((item, index) => {
      const fork = index < items.length - 1 ? this.emit(Op.Fork) : undefined;
      this.add(item);
      if (fork === undefined) return;
      exits.push(this.emit(Op.Jump));
      fork.target = this.instructions.length;
    });
    for (const exit of exits) exit.target = this.instructions.length;
  }

  private addAtomic(body: Node): void {
    const { register } = this.emit(Op.Mark, this.newRegisterPair());
    this.add(body);
    this.emit(Op.Commit, register);
  }

  private addLook({ body, behind, negated }: Look): void {
    const { register } = this.emit(Op.Mark, this.newRegisterPair());
    const fork = negated ? this.emit(Op.Fork) : undefined;
    if (behind) Object.assign(this.emit(Op.StepBack, register), lengthsOf(body));
    this.add(body);
    if (behind) this.emit(Op.AtMark, register);
    this.emit(negated ? Op.CommitAndFail : Op.CommitAndRewind, register);
    if (fork) fork.target = this.instructions.length;
  }

  private addRepeat(repeat: Repeat): void {
    const { body, min, max, greed } = repeat;
    if (body.kind === "char") Object.assign(this.emit(CHAR_REPEATS[greed]), { test: body.test, min, max });
    // In Java each round of a possessive loop is final too, not only the whole.
    else if (greed === "possessive") this.addAtomic({ ...repeat, body: { kind: "atomic", body }, greed: "greedy" });
    else this.addLoop(repeat);
  }

  private addLoop({ body, min, max, greed }: Repeat): void {
    const { register } = this.emit(Op.StartLoop, this.newRegisterPair());
    const top = this.instructions.length;
    const loop = this.emit(greed === "lazy" ? Op.LazyLoop : Op.GreedyLoop, register);
    this.emit(Op.StartRound, register);
    this.add(body);
    this.emit(Op.Jump).target = top;
    Object.assign(loop, { min, max, target: this.instructions.length });
  }
}
