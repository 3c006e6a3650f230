// npm run bench [-- --rounds N] [ROW…]. docs/speed.md describes the method, and holds the tables that this prints.
// A row is named as it is printed. `jobs` and `features` name all of their table's rows.
import { parseArgs } from "node:util";
import { BUILDS } from "./builds.mjs";
import { measureEditor } from "./editor.mjs";
import { CONTEXT_FEATURES } from "./features/context.mjs";
import { PROJECT_FEATURES } from "./features/projects.mjs";
import { TEMPLATE_FEATURES } from "./features/templates.mjs";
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
const FEATURES = { ...CONTEXT_FEATURES, ...TEMPLATE_FEATURES, ...PROJECT_FEATURES };
const ROW_NAMES = ["jobs", ...Object.keys(JOBS), "features", ...Object.keys(FEATURES), "editor"];
const EDITS = 1000;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { rounds: { type: "string" } } });
const isChosen = (...names) => positionals.length === 0 || names.some((name) => positionals.includes(name));
const roundsFor = (usual) => Number(values.rounds ?? usual);

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
const printHeader = (cells) => console.log(`\n| ${cells.join(" | ")} |\n|${"---|".repeat(cells.length)}`);
const cost = ({ ms, mb }) => `${Math.round(ms)} ms, ${Math.round(mb)} MB`;

/** `cellsOf` gives the cells after a row's name. A row that fails stops no other. */
function printTable(title, rows, header, cellsOf) {
  const chosen = Object.entries(rows).filter(([name]) => isChosen(title, name));
  if (chosen.length > 0) printHeader(header);
  for (const [name, row] of chosen) {
    try {
      printRow([name, ...cellsOf(row, name)]);
    } catch (error) {
      printRow([name, `failed: ${error.message}`]);
      process.exitCode = 1;
    }
  }
}

function printJobs() {
  const tools = Object.entries(TOOLS).filter(([, setUp]) => isInstalled(setUp(jobOf(1, false)).command[0]));
  printTable("jobs", JOBS, ["Workload", ...tools.map(([name]) => name)], (size, name) => {
    const job = jobOf(...size);
    const setups = tools.map(([, setUp]) => setUp(job));
    const [floor, ...others] = measure(setups, roundsFor(name.endsWith("10x") ? 3 : 11));
    const differing = others.findIndex(({ output }) => output !== floor.output);
    if (differing >= 0) throw new Error(`${tools[differing + 1][0]} wrote other files`);
    return [cost(floor), ...others.map(({ ms, mb }) => `${(ms / floor.ms).toFixed(2)}×, ${Math.round(mb)} MB`)];
  });
}

function setupOf(porter, { args, before, files, status }) {
  return { command: [porter, ...args], before: before && [porter, ...before], files, status };
}

function printFeatures() {
  const header = ["Feature", "Size", ...BUILDS.flatMap(([name]) => [name, `${name}, ten times the size`])];
  printTable("features", FEATURES, header, ([size, inputOf, rounds]) => {
    const inputs = [inputOf(size), inputOf(size * 10)];
    const setups = BUILDS.flatMap(([, porter]) => inputs.map((input) => setupOf(porter, input)));
    return [size, ...measure(setups, roundsFor(rounds ?? 3)).map(cost)];
  });
}

async function printEditor() {
  printHeader([
    "Editor",
    "porter check",
    "Diagnostics",
    "Hover",
    "Completion",
    `After ${EDITS / 10} and ${EDITS} edits`,
  ]);
  for (const [name, porter] of BUILDS) {
    const { checkMs, diagnosticsMs, hoverMs, completionMs, earlyMb, lateMb } = await measureEditor({
      edits: EDITS,
      porter,
    });
    const times = [checkMs, diagnosticsMs, hoverMs, completionMs].map((ms) => `${Math.round(ms)} ms`);
    printRow([name, ...times, `${Math.round(earlyMb)} MB, ${Math.round(lateMb)} MB`]);
  }
}

const unknown = positionals.find((name) => !ROW_NAMES.includes(name));
if (unknown !== undefined) {
  console.error(`there is no row ${unknown}; the rows are ${ROW_NAMES.join(", ")}`);
  process.exit(2);
}
printJobs();
printFeatures();
if (isChosen("editor")) await printEditor();
