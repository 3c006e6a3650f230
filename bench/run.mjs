// npm run bench [-- --rounds N] [WORKLOAD…]. docs/speed.md describes the method, and holds the tables that this prints.
import { parseArgs } from "node:util";
import { GROWING } from "./growth.mjs";
import { jobOf } from "./job.mjs";
import { isInstalled, measure } from "./measure.mjs";
import { TOOLS } from "./tools.mjs";

const JOBS = {
  one: [8, false],
  fleet: [200, true],
  large: [2000, false],
  "fleet-10x": [2000, true],
  "large-10x": [20_000, false],
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "7" } },
});
const rounds = Number(values.rounds);
const chosen = (table) =>
  Object.entries(table).filter(([name]) => positionals.length === 0 || positionals.includes(name));

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
const cost = ({ ms, mb }) => `${Math.round(ms)} ms, ${Math.round(mb)} MB`;

function printHeader(cells) {
  console.log(`\n| ${cells.join(" | ")} |\n|${"---|".repeat(cells.length)}`);
}

const tools = Object.entries(TOOLS).filter(([, setUp]) => isInstalled(setUp(jobOf(1, false)).command[0]));
printHeader(["Workload", ...tools.map(([name]) => name)]);
for (const [name, size] of chosen(JOBS)) {
  const job = jobOf(...size);
  const [floor, ...others] = measure(
    tools.map(([, setUp]) => setUp(job)),
    rounds,
  );
  const differing = others.findIndex(({ output }) => output !== floor.output);
  if (differing >= 0) throw new Error(`${tools[differing + 1][0]} wrote other files for ${name}`);
  printRow([name, cost(floor), ...others.map(({ ms, mb }) => `${(ms / floor.ms).toFixed(2)}×, ${Math.round(mb)} MB`)]);
}

printHeader(["Input", "Smaller", "Ten times as large"]);
for (const [name, [size, setUp]] of chosen(GROWING)) {
  const [small, large] = measure([setUp(size), setUp(size * 10)], rounds);
  printRow([name, `${size}: ${cost(small)}`, `${size * 10}: ${cost(large)}`]);
}
