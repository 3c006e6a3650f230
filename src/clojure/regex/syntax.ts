// A parsed pattern. Flags are gone by now: the parser has built them into each node.

export type CharTest = (codePoint: number) => boolean;
/** Whether something holds between two characters. `searchStart` is where the last match ended. */
export type PlaceTest = (text: string, position: number, searchStart: number) => boolean;
export type Greed = "greedy" | "lazy" | "possessive";

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly greed: Greed;
}

export interface Look {
  readonly kind: "look";
  readonly body: Node;
  readonly behind: boolean;
  readonly negated: boolean;
}

export type Node =
  | { readonly kind: "char"; readonly test: CharTest }
  | { readonly kind: "place"; readonly test: PlaceTest }
  | { readonly kind: "sequence"; readonly items: readonly Node[] }
  | { readonly kind: "choice"; readonly items: readonly Node[] }
  | { readonly kind: "group"; readonly body: Node; readonly group: number }
  | { readonly kind: "atomic"; readonly body: Node }
  | { readonly kind: "reference"; readonly group: number; readonly fold: (codePoint: number) => number }
  | Repeat
  | Look;

export interface ParsedPattern {
  readonly root: Node;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** The bits of Java's `Pattern` flags. */
export const Flag = {
  unixLines: 1,
  ignoreCase: 2,
  comments: 4,
  multiline: 8,
  dotAll: 32,
  unicodeCase: 64,
  unicodeClasses: 256,
} as const;
