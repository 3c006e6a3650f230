// A template before it is text: literal text, slots for values, and choices.
import type { Value } from "../edn/values.js";
import type { ByEnv, EnvSet } from "./env-set.js";
import type { Spot } from "./scan/findings.js";
import type { Place } from "./scan/place.js";
import type { ScannedFile } from "./scan/scan.js";

/** A key of the context. */
export interface Key {
  readonly values: ByEnv<Value>;
  readonly isSecret: boolean;
  /** The places that it is named after. */
  readonly uses: Use[];
  /** For a key that has no place of its own, such as a prefix. */
  name?: string | undefined;
  /** Empty until the keys are named. */
  path: readonly string[];
}

export interface Use {
  readonly file: string;
  readonly place: Place;
  /** Whether the key says if the place is there, and not what it holds. */
  readonly isFlag?: boolean;
}

/** One value of a line. */
export interface Slot {
  readonly kind: "slot";
  readonly spots: ByEnv<Spot>;
  /** Each copy's text for it, quotes included. */
  readonly written: ByEnv<string>;
  readonly place: Place;
  readonly isSecret: boolean;
  /** Whether it is the same wherever it stands. It is then literal text, unless a key of other places fits it. */
  readonly isConstant: boolean;
  /** The quotes that stay in the template. */
  open: string;
  close: string;
  /** Whether its tags put in text as it is. */
  isRaw: boolean;
  /** For a list that the format would lay out in another way. */
  loop: Loop | undefined;
  values: ByEnv<Value>;
  /** The key for all of it. */
  key: Key | undefined;
  /** Text and keys that stand for it, if a key of other places is a part of it. */
  parts: readonly (string | Key)[] | undefined;
}

/** The text round the items of a list, and round each of them. */
export interface Loop {
  readonly before: string;
  readonly open: string;
  readonly close: string;
  readonly separator: string;
  readonly after: string;
}

/** An `{{#if}}`. */
export interface Choice {
  readonly kind: "choice";
  /** The environments that reach it, and those of them that take its first branch. */
  readonly scope: EnvSet;
  readonly envs: EnvSet;
  readonly first: readonly Part[];
  readonly otherwise: readonly Part[];
  /** What only its first branch has, if that has a name. */
  readonly subject: { readonly place: Place; readonly name: string } | undefined;
  flag: Key | undefined;
}

export type Part = string | Slot | Choice;

export interface Outline extends Omit<ScannedFile, "trees"> {
  readonly parts: readonly Part[];
}

/** Every slot and choice, in the template's order. */
export function* tagsIn(parts: readonly Part[]): Generator<Slot | Choice> {
  for (const part of parts) {
    if (typeof part === "string") continue;
    yield part;
    if (part.kind === "slot") continue;
    yield* tagsIn(part.first);
    yield* tagsIn(part.otherwise);
  }
}

export function slotsIn(parts: readonly Part[]): Slot[] {
  return [...tagsIn(parts)].filter((tag) => tag.kind === "slot");
}

/** What stands for a slot between its quotes. Undefined if it stays literal text. */
export function fillingOf({ parts, key }: Slot): readonly (string | Key)[] | undefined {
  return parts ?? (key && [key]);
}
