// Asks a file's format what it would write for each slot, and finds those that would not come out as they were.
import { asFailure } from "../diagnostics/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { ArrayVector } from "../edn/collections.js";
import { toText } from "../edn/print.js";
import type { Value } from "../edn/values.js";
import { Draft, HOLE } from "../formats/draft.js";
import { innerFileMisreadings } from "../formats/misreading/inner-files.js";
import { type FormatName, formatNamed } from "../formats/names.js";
import type { Piece } from "../template/pieces.js";
import { hasEnv } from "./env-set.js";
import { fillingOf, type Loop, type Outline, type Part, type Slot } from "./outline.js";
import { innerText } from "./slot.js";

/** Mending one slot can spoil its neighbour, but seldom. After this many rounds all of them are mended. */
const MOST_ROUNDS = 10;

/** Has `mend` change each slot that would come out wrong, until none does. It says whether it could. */
export function settleSlots(outline: Outline, slots: readonly Slot[], mend: (slot: Slot) => boolean): void {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const misfits = outline.copies.flatMap((copy, env) => (copy ? new Trial(outline, env).misfits() : []));
    if ([...new Set(misfits)].filter(mend).length === 0) return;
  }
  for (let open = slots; open.length > 0; ) open = open.filter(mend);
}

interface Hole {
  readonly slot: Slot;
  readonly value: Value;
  /** What the copy has there. */
  readonly wanted: string;
}

/** One copy, as the pieces that its template would give. A piece's span is its position among them. */
class Trial {
  private readonly source = new Source("a trial", "", "template");
  private readonly pieces: Piece[] = [];
  private readonly holes = new Map<number, Hole>();
  private readonly format: FormatName;
  private pending = "";

  constructor(
    { parts, format }: Outline,
    private readonly env: number,
  ) {
    this.format = format;
    this.addParts(parts);
    this.addPending();
  }

  misfits(): Slot[] {
    const { format, pieces } = this;
    if (this.holes.size === 0) return [];
    if (format === "text") {
      return [...this.holes.values()].filter(({ value, wanted }) => toText(value) !== wanted).map(({ slot }) => slot);
    }
    const problems = format === "yaml" || format === "compose" ? innerFileMisreadings(pieces) : [];
    const draft = new Draft(pieces, false, (problem) => problems.push(problem));
    try {
      formatNamed(format).fill(draft);
      return [...this.miswritten(draft), ...this.slotsOf(problems)];
    } catch (caught) {
      return this.slotsOf([...problems, ...asFailure(caught).problems]);
    }
  }

  private slotsOf(problems: readonly Problem[]): Slot[] {
    return problems.flatMap(({ span }) => this.holes.get(span?.start ?? -1)?.slot ?? []);
  }

  private miswritten(draft: Draft): Slot[] {
    const holeAt = (offset: number): Hole | undefined => this.holes.get(draft.indexAt(offset));
    return draft.finish().flatMap(({ start, end, text }) => {
      const offsets = draft.holesIn(start, end);
      let turn = 0;
      const wanted = draft.text.slice(start, end).replaceAll(HOLE, () => holeAt(offsets[turn++] ?? 0)?.wanted ?? "");
      if (text === wanted) return [];
      // The format changes the template's own text only for the sake of the value after it.
      return (offsets.length > 0 ? offsets : [draft.nextHole(start)]).flatMap((offset) => holeAt(offset)?.slot ?? []);
    });
  }

  private addParts(parts: readonly Part[]): void {
    for (const part of parts) {
      if (typeof part === "string") this.pending += part;
      else if (part.kind === "slot") this.addSlot(part);
      else this.addParts(hasEnv(part.envs, this.env) ? part.first : part.otherwise);
    }
  }

  private addSlot(slot: Slot): void {
    const { env } = this;
    if (slot.isRaw || (slot.isConstant && fillingOf(slot) === undefined)) {
      this.pending += slot.written[env];
      return;
    }
    if (slot.loop !== undefined) {
      this.addLoop(slot, slot.loop);
      return;
    }
    this.pending += slot.open;
    if (slot.parts === undefined)
      this.addHole({ slot, value: slot.values[env] ?? null, wanted: innerText(slot, env) ?? "" });
    for (const part of slot.parts ?? []) {
      if (typeof part === "string") this.pending += part;
      else this.addHole({ slot, value: part.values[env] ?? null, wanted: toText(part.values[env] ?? null) });
    }
    this.pending += slot.close;
  }

  private addLoop(slot: Slot, { before, open, close, separator, after }: Loop): void {
    const [list, vector, written = ""] = [slot.spots[this.env], slot.values[this.env], slot.written[this.env]];
    const values = vector instanceof ArrayVector ? vector.items : [];
    this.pending += before;
    list?.items?.forEach(({ start, end }, index) => {
      const wanted = written.slice(start - list.start + open.length, end - list.start - close.length);
      this.pending += (index > 0 ? separator : "") + open;
      this.addHole({ slot, value: values[index] ?? null, wanted });
      this.pending += close;
    });
    this.pending += after;
  }

  private addHole(hole: Hole): void {
    this.addPending();
    const index = this.pieces.length;
    this.holes.set(index, hole);
    this.pieces.push({ kind: "value", value: hole.value, span: this.source.span(index), secret: false });
  }

  private addPending(): void {
    if (this.pending === "") return;
    const span = this.source.span(this.pieces.length);
    this.pieces.push({ kind: "literal", text: this.pending, span, secret: false });
    this.pending = "";
  }
}
