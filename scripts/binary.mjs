// Makes release/porter: the command and Bun in one file, for the system that this runs on.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EMBEDDED } from "./embedded.mjs";
import { licencesOf } from "./licences.mjs";

const BUN_VERSION = "1.5.0";
const BUN_NOTICE = `== Bun ${BUN_VERSION} ==

Bun is under the MIT licence. It links JavaScriptCore, which is under the LGPL, and other libraries:
https://github.com/oven-sh/bun/blob/bun-v${BUN_VERSION}/LICENSE.md
`;

/** With these, a file in the working folder could change a run, or run code outside the sandbox. */
const AUTOLOADED = ["dotenv", "bunfig", "tsconfig", "package-json"];
/** The first makes a compiled program act as Bun itself, and the second can make it load any script first. */
const STEERING_VARIABLES = ["BUN_BE_BUN", "BUN_OPTIONS"];

function bunPackage() {
  const processor = process.arch === "arm64" ? "aarch64" : process.arch;
  const isMusl = process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  return `@oven/bun-${process.platform}-${processor}${isMusl ? "-musl" : ""}`;
}

/** Bun is too large to install with the project. npm's cache keeps the download. */
function fetchBun(folder) {
  const name = bunPackage();
  const options = ["--prefix", folder, "--no-save", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];
  execFileSync("npm", ["install", ...options, `${name}@${BUN_VERSION}`], { stdio: ["ignore", "ignore", "inherit"] });
  return join(folder, "node_modules", name, "bin/bun");
}

/**
 * Bun reads the steering variables before any of porter runs, and has no switch for that. In this copy of it each
 * name starts with `=`, as no variable's can. test/cli/binary.test.ts shows whether that still works.
 */
function copyWithoutSteering(bun, copy) {
  const bytes = readFileSync(bun);
  for (const name of STEERING_VARIABLES) {
    const terminated = `${name}\0`;
    if (!bytes.includes(terminated)) throw new Error(`Bun ${BUN_VERSION} does not name ${name} as expected`);
    for (let at = bytes.indexOf(terminated); at >= 0; at = bytes.indexOf(terminated, at)) bytes.write("=", at);
  }
  writeFileSync(copy, bytes, { mode: 0o755 });
}

const folder = mkdtempSync(join(tmpdir(), "porter-binary-"));
try {
  const bun = fetchBun(folder);
  const runtime = join(folder, "runtime");
  copyWithoutSteering(bun, runtime);

  mkdirSync("release", { recursive: true });
  const metafile = join(folder, "inputs.json");
  const options = [
    ...["--compile", "--bytecode", "--minify", `--compile-executable-path=${runtime}`],
    // With these, what `import()` and `require` name is loaded only by the run that needs it.
    ...["--format=esm", "--splitting"],
    ...Object.entries(EMBEDDED).flatMap(([name, value]) => ["--define", `${name}=${value}`]),
    ...AUTOLOADED.map((kind) => `--no-compile-autoload-${kind}`),
    `--metafile=${metafile}`,
    "--outfile=release/porter",
  ];
  execFileSync(bun, ["build", ...options, "src/cli/standalone-entry.ts"], { stdio: "inherit" });
  const inputs = Object.keys(JSON.parse(readFileSync(metafile, "utf8")).inputs);
  writeFileSync("release/THIRD-PARTY-LICENSES.txt", `${BUN_NOTICE}\n\n${licencesOf(inputs)}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
