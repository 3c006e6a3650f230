// Bundles the command line as chunks: one for its entry, and one for each part behind a *.lazy.ts file.
// A run then reads only the code that it needs. esbuild's own splitting needs ES modules, which load asynchronously.
//
// A module lives in the first chunk that imports it. A chunk is a function of (require, borrow, provide): it provides
// an array of the values that other chunks need, and gets theirs with borrow(chunk, index). See bin/porter.cjs.
import { isAscii } from "node:buffer";
import { mkdirSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { build } from "esbuild";
import { deferLazyModules, LAZY_FILE } from "./lazy-modules.mjs";
import { shakeJsYaml } from "./shake-js-yaml.mjs";

const ENTRY = "src/cli/entry.ts";
/** These come first, so that no rarer chunk takes in a module that they need. */
const COMMONEST = [
  "src/clojure/interpreter.ts",
  "src/clojure/text/strings.ts",
  "src/clojure/tiers/common.ts",
  "src/clojure/text/format/conversions.ts",
  "src/clojure/numbers/math.ts",
  "src/clojure/analyse/interop-forms.ts",
  "src/clojure/tiers/rare.ts",
  "src/formats/formats.ts",
  "src/formats/yaml/yaml.ts",
  "src/formats/json.ts",
  "src/formats/shell/shell.ts",
  "src/formats/edn/edn.ts",
  "src/formats/toml/toml.ts",
];
/**
 * Their text shares the main chunk's file, though each is still compiled and run only when it is needed. V8 keeps a
 * string that large outside the young heap, and a small run can then end before its first garbage collection.
 */
const IN_MAIN_FILE = ["clojure-interpreter", "formats-formats", "formats-yaml-yaml"];
const BORROWING = /borrow\("[^"]+",\d+\)/g;
const OPTIONS = { platform: "node", target: "node20.12", write: false, logLevel: "warning" };

const projectPath = (path) => relative(".", path).replaceAll("\\", "/");

/** For each module, the modules that it imports, by their specifiers. */
async function importGraph() {
  const { metafile } = await build({ ...OPTIONS, entryPoints: [ENTRY], bundle: true, format: "esm", metafile: true });
  const edges = ({ imports }) =>
    imports.filter(({ external }) => !external).map(({ original, path }) => [original, path]);
  return new Map(Object.entries(metafile.inputs).map(([module, input]) => [module, new Map(edges(input))]));
}

/** Each chunk's name by the modules in it, and the modules that are reached from outside their chunk. */
function divide(graph) {
  const homes = new Map();
  const shared = new Set([ENTRY, ...COMMONEST]);
  const claim = (module, chunk) => {
    if (homes.has(module)) {
      if (homes.get(module) !== chunk) shared.add(module);
      return;
    }
    homes.set(module, chunk);
    for (const imported of graph.get(module).values()) {
      if (LAZY_FILE.test(module)) shared.add(imported);
      else claim(imported, chunk);
    }
  };
  // The loop also meets the modules that it adds.
  for (const root of shared) {
    claim(root, root === ENTRY ? "main" : root.slice("src/".length, -".ts".length).replaceAll("/", "-"));
  }
  return { homes, shared };
}

/** A slot for each export of each shared module. */
async function slotsOf({ homes, shared }) {
  const { metafile } = await build({
    ...OPTIONS,
    entryPoints: [...shared],
    format: "esm",
    outdir: "unused",
    metafile: true,
  });
  const exportsOf = new Map(Object.values(metafile.outputs).map((output) => [output.entryPoint, output.exports]));
  const counts = new Map();
  return [...shared].flatMap((module) => {
    const chunk = homes.get(module);
    return exportsOf.get(module).map((name) => {
      const index = counts.get(chunk) ?? 0;
      counts.set(chunk, index + 1);
      return { module, name, chunk, index, borrowing: `/* @__PURE__ */ borrow("${chunk}", ${index})` };
    });
  });
}

function borrowFromOtherChunks(chunk, graph, homes, slots) {
  const setup = (bundler) => {
    bundler.onResolve({ filter: /.*/ }, ({ path, importer }) => {
      if (path === "node:module") return { path, namespace: "require" };
      const module = graph.get(projectPath(importer || "."))?.get(path);
      return module !== undefined && homes.get(module) !== chunk ? { path: module, namespace: "borrowed" } : undefined;
    });
    bundler.onLoad({ filter: /.*/, namespace: "borrowed" }, ({ path }) => {
      const lines = slots
        .filter(({ module }) => module === path)
        .map(
          ({ name, index, borrowing }) => `const value${index} = ${borrowing}; export { value${index} as ${name} };`,
        );
      return { contents: lines.join("\n") };
    });
    bundler.onLoad({ filter: /.*/, namespace: "require" }, () => ({
      // esbuild would try to bundle what a plain `require` might load.
      contents: "export const createRequire = () => loadModule;",
    }));
  };
  return { name: "borrow-from-other-chunks", setup };
}

/** The code of a chunk that provides `slots`. */
async function bundleChunk(slots, plugins) {
  const imports = slots.map(({ module, name, index }) => `import { ${name} as value${index} } from "./${module}";`);
  const values = [];
  for (const { index } of slots) values[index] = `value${index}`;
  const { outputFiles } = await build({
    ...OPTIONS,
    stdin: { contents: `${imports.join("\n")} provide([${values}]);`, resolveDir: "." },
    bundle: true,
    format: "cjs",
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: !process.env.PORTER_KEEP_NAMES,
    legalComments: "none",
    define: { "import.meta.url": '""' },
    banner: { js: '(function (require, borrow, provide) { "use strict"; const loadModule = require;' },
    footer: { js: "})" },
    plugins,
  });
  return outputFiles[0].text;
}

/** Each chunk's code by its name. A chunk provides only what another borrows, so that esbuild can drop the rest. */
async function bundleChunks(slots, pluginsFor) {
  const chunks = new Map();
  for (const chunk of new Set(slots.map((slot) => slot.chunk))) {
    const own = slots.filter((slot) => slot.chunk === chunk);
    chunks.set(chunk, await bundleChunk(own, pluginsFor(chunk)));
  }
  const borrowed = new Set([...chunks.values()].flatMap((code) => code.match(BORROWING) ?? []));
  const needed = slots.filter(
    ({ module, chunk, index }) => module === ENTRY || borrowed.has(`borrow("${chunk}",${index})`),
  );
  return needed.length === slots.length ? chunks : bundleChunks(needed, pluginsFor);
}

export async function writeChunks(folder) {
  mkdirSync(folder, { recursive: true });
  const graph = await importGraph();
  const { homes, shared } = divide(graph);
  const slots = await slotsOf({ homes, shared });
  const lazyModules = deferLazyModules((specifier, path) => {
    const target = graph.get(projectPath(path)).get(specifier);
    return `{ ${slots.filter(({ module }) => module === target).map((slot) => `${slot.name}: ${slot.borrowing}`)} }`;
  });
  const pluginsFor = (chunk) => [borrowFromOtherChunks(chunk, graph, homes, slots), lazyModules, shakeJsYaml];
  const files = new Map();
  for (const [chunk, code] of await bundleChunks(slots, pluginsFor)) {
    if (!isAscii(Buffer.from(code))) throw new Error(`${chunk} is not ASCII: escape the characters in its regexes`);
    const file = IN_MAIN_FILE.includes(chunk) ? "main" : chunk;
    files.set(file, `${files.get(file) ?? ""}// ${chunk} ${code.length}\n${code}`);
  }
  for (const [file, text] of files) writeFileSync(`${folder}/${file}.js`, text);
}
