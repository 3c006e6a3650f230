import { cac } from "cac";
import { declaration } from "./parse.js";
import { COMMANDS, type Command, RENDER } from "./table.js";

const SUMMARY = "porter turns layered EDN data and Mustache templates into config files, once per environment.";
const SPELLING = [
  "  A flag is --name value, --name=value or :name value. A list runs to the next flag.",
  "  porter help <command> shows the flags of a command; porter --version shows the version.",
].join("\n");

/** The help of `render`, the default command, also lists the others. */
export function printHelp(command: Command): void {
  const isMain = command === RENDER;
  const cli = cac("porter");
  const registered = cli.command(usageOf(command), command.description);
  for (const flag of command.flags) {
    const { description, choices } = flag;
    registered.option(declaration(flag), choices ? `${description}: ${choices.join(", ")}` : description);
  }
  registered.usage(`${isMain ? "[command]" : registered.rawName}${command.flags.length > 0 ? " [flags]" : ""}`);
  for (const example of command.examples) registered.example(`  ${example}`);
  cli.help(([, usage, ...rest]) => [
    { body: isMain ? SUMMARY : `${command.description}.` },
    ...(usage === undefined ? [] : [usage]),
    ...(isMain ? [{ title: "Commands", body: commandList() }] : []),
    // cac would call a --no-… flag's default true, which reads as the opposite of what is meant.
    ...rest.map(({ title, body }) => ({ title, body: body.replace(/ (?:\(default: true\))?$/gm, "") })),
    ...(isMain ? [{ title: "Spelling", body: SPELLING }] : []),
  ]);
  registered.outputHelp();
}

function usageOf({ name, argument }: Command): string {
  return argument ? `${name} [${argument.value}${argument.repeats ? "..." : ""}]` : name;
}

function commandList(): string {
  const usages = COMMANDS.map(usageOf);
  const width = Math.max(...usages.map(({ length }) => length));
  return COMMANDS.map(({ description }, index) => `  ${usages[index]?.padEnd(width)}  ${description}`).join("\n");
}
