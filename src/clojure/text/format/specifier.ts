/** One `%…` of a format. */
export interface Specifier {
  /** As it was written. */
  readonly text: string;
  /** Which argument it takes, from 0; undefined for `%%` and `%n`. */
  readonly argument: number | undefined;
  readonly flags: string;
  readonly width: number | undefined;
  readonly precision: number | undefined;
  readonly letter: string;
}
