// Rewrites babashka.cli's spellings into the one that cac reads.
import { didYouMean } from "../diagnostics/suggest.js";
import { usageFailure } from "../run/option-values.js";
import { COMMANDS, type Command, type Flag } from "./table.js";

/** Goes before each value, since cac would turn `1.10`, `007` and the empty string into numbers. */
export const VALUE_MARK = "'";

const LONG_FLAG = /^--([A-Za-z][\w-]*)(?:=([\s\S]*))?$/;
const SHORT_FLAG = /^-[A-Za-z][\w-]*$/;
const KEY_FLAG = /^:([A-Za-z][\w-]*)$/;

/** A toggle's name without `no-`. */
function baseName(flag: string): string {
  return flag.replace(/^no-/, "");
}

export interface Normalised {
  /** The positional arguments, then `--name='value` for each value, and `--name` or `--no-name` for each toggle. */
  readonly args: readonly string[];
  readonly given: ReadonlySet<Flag>;
}

export function normalise(args: readonly string[], command: Command): Normalised {
  return new Normaliser([...args], command).run();
}

class Normaliser {
  private readonly positionals: string[] = [];
  private readonly flags: string[] = [];
  private readonly given = new Set<Flag>();
  /** After a `--name`, a `:name` is a value. */
  private keysAreFlags = true;

  constructor(
    private readonly rest: string[],
    private readonly command: Command,
  ) {}

  run(): Normalised {
    for (let arg = this.rest.shift(); arg !== undefined; arg = this.rest.shift()) {
      const long = LONG_FLAG.exec(arg);
      if (arg === "--") for (const each of this.rest.splice(0)) this.addPositional(each);
      else if (long) {
        this.keysAreFlags = false;
        this.addFlag(long[1] ?? "", long[2], "--");
      } else if (arg === "-h") this.addFlag("help", undefined, "--");
      else if (SHORT_FLAG.test(arg)) throw this.unknownFlag(arg.slice(1), "-");
      else if (this.isKeyFlag(arg)) this.addFlag(arg.slice(1), undefined, ":");
      else this.addPositional(arg);
    }
    return { args: [...this.positionals, ...this.flags], given: this.given };
  }

  private find(name: string): Flag | undefined {
    if (name === "help") return { name, takes: "nothing", description: "" };
    return this.command.flags.find(
      (flag) => flag.name === name || (flag.takes === "nothing" && baseName(flag.name) === baseName(name)),
    );
  }

  /** `porter explain :env` names a path, but `porter explain :env prod` gives a flag. */
  private isKeyFlag(arg: string): boolean {
    if (!this.keysAreFlags || !KEY_FLAG.test(arg)) return false;
    if (this.command.argument === undefined || this.positionals.length > 0) return true;
    const [next] = this.rest;
    return this.find(arg.slice(1)) !== undefined && next !== undefined && !this.startsFlag(next);
  }

  private startsFlag(arg: string): boolean {
    return (
      LONG_FLAG.test(arg) ||
      arg === "--" ||
      (this.keysAreFlags && KEY_FLAG.test(arg) && this.find(arg.slice(1)) !== undefined)
    );
  }

  private addFlag(name: string, attached: string | undefined, prefix: string): void {
    const flag = this.find(name);
    if (flag === undefined) throw this.unknownFlag(name, prefix);
    this.given.add(flag);
    if (flag.takes === "nothing") {
      const isOn = this.toggleValue(name, attached) !== name.startsWith("no-");
      this.flags.push(`--${isOn ? "" : "no-"}${baseName(name)}`);
      return;
    }
    const [next] = this.rest;
    const hasValue = next !== undefined && !LONG_FLAG.test(next);
    if (attached === undefined && !hasValue) throw usageFailure(`--${name} needs a value: --${name} <${flag.value}>`);
    const values = [attached ?? this.rest.shift()];
    while (flag.takes === "list" && this.continuesList(flag)) values.push(this.rest.shift());
    for (const value of values) this.flags.push(`--${name}=${VALUE_MARK}${value}`);
  }

  private continuesList(flag: Flag): boolean {
    const [next] = this.rest;
    if (next === undefined || this.startsFlag(next) || SHORT_FLAG.test(next)) return false;
    // In `explain --ctx-paths base.edn :url`, the path is no file.
    if (this.command.argument !== undefined && flag.value === "file" && /^[:[]/.test(next)) return false;
    // Only an environment is written like a key; elsewhere an unknown one is a mistyped flag.
    return !(this.keysAreFlags && KEY_FLAG.test(next)) || flag.name === "env";
  }

  private toggleValue(name: string, attached: string | undefined): boolean {
    const [next] = this.rest;
    const value = attached ?? (next === "true" || next === "false" ? this.rest.shift() : "true");
    if (value !== "true" && value !== "false") throw usageFailure(`--${name} is true or false, not ${value}`);
    return value === "true";
  }

  private addPositional(arg: string): void {
    const { argument } = this.command;
    if (argument !== undefined && (argument.repeats || this.positionals.length === 0)) {
      this.positionals.push(VALUE_MARK + arg);
      return;
    }
    const after = /^--([\w-]+)/.exec(this.flags.at(-1) ?? "")?.[1];
    const takes =
      this.find(after ?? "")?.takes === "one" ? "one value: put text with spaces in quotes" : "only true or false";
    const isCommand = COMMANDS.some(({ name }) => name === arg);
    const help = isCommand
      ? [`the command comes first: porter ${arg} …`]
      : after === undefined
        ? this.flagFor(arg)
        : [`--${after} takes ${takes}`];
    // A stray word may be a part of a secret that lost its quotes, so it is shown only if it is surely none.
    const isSafeToShow =
      isCommand || !(["injections", "string", "data", "set"].includes(after ?? "") || /[={}"]/.test(arg));
    throw usageFailure(
      `porter ${this.command.name} does not expect ${isSafeToShow ? arg : "another word"} here`,
      ...help,
    );
  }

  /** For a word straight after the command: the flag that it most likely lacks. */
  private flagFor(word: string): string[] {
    if (this.positionals.length > 0 || !/^:?[\w./-]+$/.test(word)) return [];
    const flags = /\.edn$/.test(word) ? ["config", "ctx-paths"] : /[./]/.test(word) ? ["src", "config"] : ["env"];
    const name = flags.find((each) => this.find(each) !== undefined);
    return name === undefined ? [] : [`did you mean porter ${this.command.name} --${name} ${word}?`];
  }

  private unknownFlag(name: string, prefix: string): ReturnType<typeof usageFailure> {
    const { command } = this;
    const names = [...command.flags.map((flag) => flag.name), "help"];
    const others = COMMANDS.filter(({ flags }) => flags.some((flag) => flag.name === name)).map((each) => each.name);
    const longer = names.filter((each) => each.startsWith(name)).map((each) => `did you mean --${each}?`);
    const [near] = [...(prefix === "-" ? longer : []), ...didYouMean(name, names, "--"), ...longer];
    const elsewhere =
      prefix !== "-" && others.length > 0 ? `--${name} belongs to porter ${others.join(", porter ")}` : undefined;
    const help = [elsewhere ?? near, `porter ${command.name} --help lists the flags`].filter(
      (line) => line !== undefined,
    );
    return usageFailure(`porter ${command.name} has no flag ${prefix}${name}`, ...help);
  }
}
