import { expect, test } from "vitest";
import { build } from "../../src/cli/commands/build.js";
import { check } from "../../src/cli/commands/check.js";
import { render } from "../../src/cli/commands/render.js";
import { parseArguments } from "../../src/cli/parse.js";
import { contextOptions } from "../../src/cli/to-options.js";
import { MemoryHost } from "../../src/host/memory.js";
import { Run } from "../../src/run/run.js";

const COMMANDS = { render, check, build };

/** Runs a command in this process, and gives its diagnostics. An argument with a space in it goes in single quotes. */
export function porter(files, command, { pipes, log } = {}) {
  const flags = parseArguments(command.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, "")));
  const { name } = flags.command;
  const options = { ...contextOptions(flags), log };
  const run = new Run(new MemoryHost(files), options, { pipes, onlyChecks: name === "check" });
  run.perform(() => COMMANDS[name](run, flags));
  return run.report.diagnostics();
}

/** A layer is EDN text, or `{ name: text }`. The environment is prod, and the template is t.txt. */
export function rendering(layers, template, flags = "--dest out", more = {}) {
  const named = [layers].flat().map((layer, at) => (typeof layer === "string" ? { [`c${at + 1}.edn`]: layer } : layer));
  const files = Object.assign({ "t.txt": template }, ...named, more);
  const content = template === undefined ? "" : "--src t.txt";
  if (template === undefined) delete files["t.txt"];
  return porter(files, `render --env prod ${content} --ctx-paths ${named.flatMap(Object.keys).join(" ")} ${flags}`);
}

/** A project with the environments dev and prod, which have optional layers over base.edn. */
export function project(files, command = "build", outputs = '{:src "t.txt" :dest "out/{{:env}}"}') {
  const layers = '"base.edn" {:path "common.edn" :optional true} {:path "ctx/{{:env}}.edn" :optional true}';
  const config = `{:envs [:dev :prod] :ctx-paths [${layers}] :outputs [${outputs}]}`;
  return porter({ "porter.edn": config, "base.edn": "{}", "t.txt": "x", ...files }, command);
}

export function lineOf({ file, line, column, severity, code, message, notes, help }) {
  return [
    `${file}:${line}:${column} ${severity}[${code}] ${message}`,
    ...notes.map((note) => note.message),
    ...help,
  ].join("; ");
}

/** Each case is a name, what gives the diagnostics, and the parts that its one warning must have. */
export function warnsOf(code, cases) {
  test.each(cases.map(([name, run, ...parts]) => [name, run, parts]))(`${code}: %s`, (_name, run, parts) => {
    const lines = run().map(lineOf);
    expect(lines).toEqual([expect.stringContaining(`warning[${code}]`)]);
    for (const part of parts) expect(lines[0]).toContain(part);
  });
}

export function quietFor(cases) {
  test.each(cases)("no warning for %s", (_name, run) => {
    expect(run().map(lineOf)).toEqual([]);
  });
}
