// Arguments in, exit status out.
import { packageVersion } from "../host/package.js";
import { printResult } from "../host/terminal.js";
import { build } from "./commands/build.js";
import { check } from "./commands/check.js";
import { completions } from "./commands/completions.js";
import { explain } from "./commands/explain.js";
import { init } from "./commands/init.js";
import { render } from "./commands/render.js";
import { execute, type MainSetup, reportingFaults } from "./execute.js";
import { printHelp } from "./help.js";
import type { Handler } from "./outcome.js";
import { commandNamed, parseArguments } from "./parse.js";
import type { CommandName } from "./table.js";

const HANDLERS: Readonly<Partial<Record<CommandName, Handler>>> = {
  render,
  check,
  build,
  explain,
  init,
  completions,
  help: (_run, flags) => {
    printHelp(commandNamed(flags.argument ?? "render"));
    return {};
  },
};

export function main(args: readonly string[], setup: MainSetup = {}): Promise<number> {
  return reportingFaults(async () => {
    if (args[0] === "--version" || args[0] === "-v") {
      printResult(`porter ${packageVersion()}\n`);
      return 0;
    }
    const flags = parseArguments(args.length === 0 ? ["help"] : args);
    if (flags.isOn("help")) {
      printHelp(flags.command);
      return 0;
    }
    const handler = flags.isOn("watch") ? undefined : HANDLERS[flags.command.name];
    if (handler !== undefined) return execute(handler, flags, args, setup);
    const { runFrontEnd } = await import("./front-ends.js");
    return runFrontEnd(args, setup);
  });
}
