// What a run can be asked to do. The command line's flags are these, with dashes.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { LimitName } from "../diagnostics/limits.js";
import type { FormatName } from "../formats/names.js";

/** One item, or several. */
export type List = string | readonly string[];

/** Plain JavaScript data, which is never resolved, or EDN text, which is. */
export type Data = object | string;

/** A trusted function. It is given plain JavaScript data and returns the same. */
export type HostFunction = (...args: never[]) => unknown;

/** The layers of a context, from the lowest to the highest, and what its calls may do. */
export interface ContextOptions {
  /** Layer files: EDN, or `.json`, `.yaml`, `.toml` and `.env`. A prefix such as `helm:` names the format. */
  readonly ctxPaths?: List | undefined;
  /** More layer files. */
  readonly dataFile?: List | undefined;
  /** Layer files whose values are masked in diagnostics and explanations. */
  readonly secrets?: List | undefined;
  /** A map that is merged deeply. */
  readonly data?: Data | readonly Data[] | undefined;
  /** The value of `:env`, with or without its colon. */
  readonly env?: string | undefined;
  /** A map whose top-level keys replace those below. */
  readonly injections?: Data | undefined;
  /** Assignments such as `db.port=5433`. Each keeps the type of the value that it replaces. */
  readonly set?: List | undefined;
  /** Keys such as `name`. Two vectors whose items all have one of them are merged item by item. */
  readonly mergeBy?: List | undefined;
  /** The folders that hold helper namespaces. */
  readonly classpaths?: List | undefined;
  /** The helper namespaces to load, such as `my.app-helpers`. */
  readonly namespaces?: List | undefined;
  /** Folders to seek partials in after the template's own, or the partials' texts by name. */
  readonly partials?: List | Readonly<Record<string, string>> | undefined;
  /** JavaScript functions for calls, by name: `{ "my/fn": (x) => … }`. No sandbox or limit holds inside them. */
  readonly functions?: Readonly<Record<string, HostFunction>> | undefined;
  /** The environment variables that calls may read. `*` matches any text. */
  readonly allowEnv?: List | undefined;
  /** The folders below which `slurp` may read. */
  readonly allowRead?: List | undefined;
  /** The programs that may be run: `sops`, command layers and validators. */
  readonly allowRun?: List | undefined;
  /** Makes a missing value nil, and a tag with no value or an unknown partial empty. */
  readonly allowMissing?: boolean | undefined;
  /** A JSON Schema file that the context must satisfy. */
  readonly schema?: string | undefined;
  /** Moves limits: `{ steps: 50_000_000 }`, or as on the command line, `"steps=50000000"`. */
  readonly limit?: Readonly<Partial<Record<LimitName, number>>> | List | undefined;
  /** `false` skips the parsing of outputs, and their validators. */
  readonly validate?: boolean | undefined;
  /** Makes a warning stop the run before anything is written. `false` overrules `porter.edn`. */
  readonly strict?: boolean | undefined;
  /** Warnings to turn off: a code, or `changed-shape@db.hosts` for one path. */
  readonly ignore?: List | undefined;
  /** Is given each warning, once the run has ended. */
  readonly onWarning?: ((warning: Diagnostic) => void) | undefined;
  /** Shows secrets in diagnostics, explanations and diffs. */
  readonly showSecrets?: boolean | undefined;
  /** Is given what helpers print. Without it, that text is dropped. */
  readonly log?: ((text: string) => void) | undefined;
}

export interface TemplateOptions {
  /** The delimiters that a template starts with, such as `"<% %>"`. */
  readonly delimiters?: string | readonly [open: string, close: string] | undefined;
}

/** How one output is made, and where it goes. With none of `dest`, `print` and `exec`, it is only returned. */
export interface RenderOptions extends ContextOptions, TemplateOptions {
  /** How values are escaped. `text`, the default, changes nothing; `auto` goes by the name of `dest`. */
  readonly format?: FormatName | "auto" | undefined;
  /** The file to write, atomically. */
  readonly dest?: string | undefined;
  /** The same as `dest`. */
  readonly output?: string | undefined;
  /** The permissions of `dest`: `0o600` or `"0600"`. */
  readonly mode?: number | string | undefined;
  /** A file for a Make rule that names every file read. */
  readonly depfile?: string | undefined;
  /** Prints the output and a newline on stdout. */
  readonly print?: boolean | undefined;
  /** Runs each line of the output as a command, with no shell. */
  readonly exec?: boolean | undefined;
}
