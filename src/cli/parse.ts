import { cac } from "cac";
import { didYouMean } from "../diagnostics/suggest.js";
import { usageFailure } from "../run/option-values.js";
import { normalise, VALUE_MARK } from "./normalise.js";
import { COMMANDS, type Command, type Flag, RENDER } from "./table.js";

/** A parsed command line. Flags go by their names in camelCase. */
export class Invocation {
  constructor(
    readonly command: Command,
    readonly positionals: readonly string[],
    private readonly options: Readonly<Record<string, unknown>>,
  ) {}

  get argument(): string | undefined {
    return this.positionals[0];
  }

  list(name: string): string[] {
    const values = this.valuesOf(name).filter((value) => typeof value === "string");
    return values.map((value) => value.slice(VALUE_MARK.length));
  }

  /** The last, if it is repeated. */
  text(name: string): string | undefined {
    return this.list(name).at(-1);
  }

  isOn(name: string): boolean {
    return this.valuesOf(name).at(-1) === true;
  }

  /** Undefined if it is given neither way. */
  toggle(name: string): boolean | undefined {
    const last = this.valuesOf(name).at(-1);
    return typeof last === "boolean" ? last : undefined;
  }

  /** cac gives an array only for a flag that is repeated. */
  private valuesOf(name: string): readonly unknown[] {
    const given = this.options[name];
    return Array.isArray(given) ? given : [given];
  }
}

export function commandNamed(name: string): Command {
  const command = COMMANDS.find((each) => each.name === name);
  if (command !== undefined) return command;
  const names = COMMANDS.map((each) => each.name);
  const asFile = /[./]/.test(name) ? [`a template goes after a flag: --src ${name}`] : [];
  throw usageFailure(
    `there is no command called ${name}`,
    ...didYouMean(name, names),
    ...asFile,
    `there are ${names.join(", ")}`,
  );
}

/** A flag as cac declares it, such as `--src <file...>`. */
export function declaration({ name, takes, value }: Flag): string {
  return takes === "nothing" ? `--${name}` : `--${name} <${value}${takes === "list" ? "..." : ""}>`;
}

export function parseArguments(args: readonly string[]): Invocation {
  const [first = ""] = args;
  const isNamed = !/^[-:]/.test(first);
  const command = isNamed ? commandNamed(first) : RENDER;
  const normalised = normalise(args.slice(isNamed ? 1 : 0), command);
  const cli = cac("porter");
  // Each option costs cac time to set up, so it is told only of those that are there.
  for (const flag of normalised.given) cli.option(declaration(flag), flag.description);
  const parsed = cli.parse(["node", "porter", ...normalised.args], { run: false });
  const positionals = parsed.args.map((arg) => arg.slice(VALUE_MARK.length));
  return new Invocation(command, positionals, parsed.options);
}
