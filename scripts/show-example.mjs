// Builds the example, and shows one of the files that it wrote.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const SHOWN = "example/build/production/nginx.conf";
const args = ["build", "--config", "example/porter.edn"];

console.log(`\n$ porter ${args.join(" ")}`);
const { status } = spawnSync(process.execPath, ["bin/porter.cjs", ...args], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);
console.log(`\n$ cat ${SHOWN}\n${readFileSync(SHOWN, "utf8")}`);
