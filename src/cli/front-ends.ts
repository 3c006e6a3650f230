// `import`, `lsp` and `build --watch`. Most runs need none of them, so the package has them in a bundle of their own.
// That bundle has its own copy of every class, which is why only plain data comes in or goes out here.
import { rerunWithLargeStack } from "../host/large-stack.js";
import { importCopies } from "./commands/import.js";
import { lsp } from "./commands/lsp.js";
import { watch } from "./commands/watch.js";
import { execute, type MainSetup, reportingFaults } from "./execute.js";
import { parseArguments } from "./parse.js";
import { reporterOf } from "./reporting.js";

export function runFrontEnd(args: readonly string[], setup: MainSetup): Promise<number> {
  return reportingFaults(async () => {
    const flags = parseArguments(args);
    const { name } = flags.command;
    if (name === "import") return execute(importCopies, flags, args, setup);
    if (name === "build") return watch(flags, reporterOf(flags));
    // A server cannot start over when it runs out of stack, so it has the large one from the start.
    return setup.pipes === undefined ? rerunWithLargeStack(args, new Map()) : lsp(flags);
  });
}
