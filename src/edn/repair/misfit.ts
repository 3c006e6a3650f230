import { COST, stringCost } from "./costs.js";
import { closingCost, endForm, type Frame, newFrame, openedBy, outdentCost, placeChild, sortChild } from "./frame.js";
import { type TokenKind, Tokens } from "./tokens.js";

/** How many open collections one line can be found to have left. */
const MOST_OUTDENTED = 4;

export interface Style {
  /** A helper file holds many forms, and a layer one. */
  readonly manyForms: boolean;
  /** Whether indentation says anything in this text. */
  readonly isIndented: boolean;
}

/** Adds up how badly a text's brackets and quotes fit its indentation and the usual shapes of data. */
export class Misfit {
  cost = 0;
  private top: Frame = newFrame("file", "", 0, -1, -1);
  private outer: Frame[] = [];
  private line = 0;
  private previous: TokenKind = "comment";
  /** Whether the last token closed a collection that began on an earlier line. */
  private endedBlock = false;

  constructor(private readonly style: Style) {}

  /** A copy that goes on from here, with a cost of its own. */
  fork(): Misfit {
    const copy = (frame: Frame): Frame => ({ ...frame, waiting: [...frame.waiting], keys: undefined });
    const fork = new Misfit(this.style);
    fork.top = copy(this.top);
    fork.outer = this.outer.map(copy);
    fork.line = this.line;
    return fork;
  }

  /** Takes in whole lines. It stops once the cost is past `limit`, as nobody then needs the exact figure. */
  read(text: string, limit = Infinity): this {
    const token = new Tokens(text);
    while (this.cost <= limit && token.next()) this.take(token);
    return this;
  }

  /** The cost if the file ends here. */
  get finalCost(): number {
    return this.cost + this.outer.length * COST.unbalanced;
  }

  take(token: Tokens): void {
    const { kind } = token;
    if (token.startsLine) this.line++;
    if (kind === "comment") {
      if (token.touches && token.written.includes('"')) this.cost += COST.swallowedLines;
    } else if (kind === "closer") this.close(token);
    else this.takeChild(token);
    this.previous = kind;
  }

  private takeChild(token: Tokens): void {
    const { top } = this;
    const { kind } = token;
    if (token.startsLine && this.style.isIndented) this.checkOutdent(token.column);
    if (top.waiting.length === 0) this.startChild(token);
    this.endedBlock = false;
    if (kind === "opener") {
      this.outer.push(top);
      this.top = openedBy(token, this.line);
    } else if (kind === "prefix" || kind === "metadata" || kind === "discard") top.waiting.push(kind);
    else endForm(top);

    if (kind === "string") this.cost += stringCost(token.text.slice(token.start + 1, token.end - 1), token.spansLines);
    else if (kind === "unclosed") this.cost += COST.unclosedString;
    if (kind === "invalid" || token.isInsideOut) this.cost += COST.invalid;
  }

  private startChild(token: Tokens): void {
    if (token.touches && this.previous !== "opener") this.cost += COST.touching;
    if (this.top.shape === "file") {
      this.cost += this.topLevelCost(token);
      return;
    }
    if (this.style.manyForms && token.column === 0) this.cost += COST.outdented;
    const placeCost = placeChild(this.top, token);
    if (this.style.isIndented) this.cost += placeCost + (this.endedBlock && !token.startsLine ? COST.odd : 0);
    this.cost += sortChild(this.top, token);
  }

  private topLevelCost(token: Tokens): number {
    const isBare = token.kind === "symbol" || token.kind === "keyword" || token.kind === "string";
    if (this.style.manyForms) return (token.column > 0 ? COST.outdented : 0) + (isBare ? COST.touching : 0);
    if (this.top.count === 0 || token.kind === "discard") return 0;
    return this.top.count === 1 ? COST.unbalanced : COST.odd;
  }

  private checkOutdent(column: number): void {
    let frame: Frame | undefined = this.top;
    for (let up = 1; up <= MOST_OUTDENTED && frame !== undefined; up++) {
      const cost = outdentCost(frame, column);
      if (cost === 0) return;
      this.cost += Math.max(0, cost - frame.outdentCost);
      frame.outdentCost = Math.max(cost, frame.outdentCost);
      frame = this.outer.at(-up);
    }
  }

  private close(token: Tokens): void {
    if (token.char !== this.top.closer) {
      this.cost += COST.unbalanced;
      // Either this closer is one too many, or the one before it is missing.
      if (token.char !== this.outer.at(-1)?.closer) return;
      this.leave();
    }
    if (token.startsLine && token.column < this.top.indent) this.checkOutdent(token.column + 1);
    this.cost += closingCost(this.top, token);
    this.endedBlock = this.top.line < this.line && !token.startsLine;
    this.leave();
  }

  private leave(): void {
    this.top = this.outer.pop() ?? this.top;
    endForm(this.top);
  }
}
