// Porter's own package.

interface StarterFile {
  /** Relative to the starter, with `/` between its parts. */
  readonly path: string;
  readonly text: string;
}

/** The build fills this in: see scripts/embedded.mjs. */
declare const PORTER_PACKAGE: { readonly version: string; readonly starterFiles: readonly StarterFile[] };

export function packageVersion(): string {
  return PORTER_PACKAGE.version;
}

/** The files of templates/starter, in the order of their paths. */
export function starterFiles(): StarterFile[] {
  return [...PORTER_PACKAGE.starterFiles];
}
