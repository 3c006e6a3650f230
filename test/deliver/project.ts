// A small project with a manifest, built in this process.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { diskHost } from "../../src/host/disk.js";
import { buildProject, checkProject } from "../../src/project/build.js";
import { readProject } from "../../src/project/project-file.js";
import { Run } from "../../src/run/run.js";
import { scratch } from "../support/shell.js";

export const MANIFEST = "out/.manifest.edn";
export const SERVICES = '{:src "t.txt" :each [:services] :dest "out/{{:env}}/{{@key}}.txt"}';

export function projectFile({ outputs = SERVICES, envs = "[:dev :prod]", more = `:manifest "${MANIFEST}"` } = {}) {
  return `{:envs ${envs} :ctx-paths ["base.edn" {:path "{{:env}}.edn" :optional true}]
           :secrets [{:path "s.edn" :optional true}] ${more} :outputs [${outputs}]}`;
}

export function project(files = {}) {
  const folder = scratch({
    "porter.edn": projectFile(),
    "base.edn": '{:n 1 :pw "changeme" :services {:web {} :api {}}}',
    "t.txt": "n: {{n}}\npw: {{pw}}\n",
    ...files,
  });
  const config = folder.path("porter.edn");
  const perform = (options, work) => {
    const all = { config, ...options };
    const run = new Run(diskHost(), all);
    const result = run.perform(() => work(run, all));
    const diagnostics = run.report.diagnostics();
    const notices = [...run.report.notices].join("\n").replaceAll(`${folder.dir}/`, "");
    return { ...result, diagnostics, codes: diagnostics.map(({ code }) => code), notices };
  };
  return {
    ...folder,
    build: (options) => perform(options, buildProject),
    check: (options) => perform(options, (run, all) => void checkProject(run, readProject(run, config), all)),
    edit: (name, from, to) => folder.write(name, folder.read(name).replace(from, to)),
    /** Every file and folder below `name`, with the text of each file. */
    tree: (name = "out") => treeOf(folder.path(name)),
    outputs: () => Object.keys(treeOf(folder.path("out"))).filter((path) => !path.startsWith(".")),
  };
}

function treeOf(top) {
  const entries = readdirSync(top, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [relative(top, path), entry.isFile() ? readFileSync(path, "utf8") : null];
  });
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
