import type { Code } from "./codes.js";

/** A source line, or the part of a long one around a place. */
export interface Excerpt {
  readonly text: string;
  /** Where the place starts and ends in `text`. */
  readonly start: number;
  readonly end: number;
}

/** Where something was written. All of it is null for what has no place in a file, such as a mistyped flag. */
export interface Place {
  /** A path as it was given, or a flag such as `--data`. */
  readonly file: string | null;
  /** Counts from 1. */
  readonly line: number | null;
  /** Counts characters from 1. */
  readonly column: number | null;
}

/** A step that led to a diagnostic: a lookup, a helper's line, a tag. */
export interface DiagnosticNote extends Place {
  readonly message: string;
  readonly excerpt: Excerpt | null;
}

/** An error or a warning. Secrets in it are masked unless `showSecrets` was given. */
export interface Diagnostic extends DiagnosticNote {
  readonly severity: "error" | "warning";
  readonly code: Code;
  /** The first of `envs`. */
  readonly env: string | null;
  /** The environments that have this problem; none if it does not depend on one. */
  readonly envs: readonly string[];
  readonly notes: readonly DiagnosticNote[];
  /** The ways out. */
  readonly help: readonly string[];
}

/** The tags that found no value, and those that could not be read. */
export interface Validity {
  /** As EDN text: `:name` or `[:db :host]`. */
  readonly emptyPaths: string[];
  /** As written: `{{[:db :host}}`. */
  readonly brokenPaths: string[];
}

export function placeText({ file, line, column }: Place): string {
  return line === null ? (file ?? "") : `${file}:${line}:${column}`;
}

export function noteText(note: DiagnosticNote): string {
  return note.file === null ? note.message : `${note.message}: ${placeText(note)}`;
}

export function inEnvs({ envs }: Diagnostic): string {
  return envs.length > 0 ? ` (in ${envs.join(", ")})` : "";
}
