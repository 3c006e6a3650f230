// From flags to the options that the library takes too.
import { STDIN } from "../host/host.js";
import { isTerminal, printMessage } from "../host/terminal.js";
import { layerFileOf } from "../layers/file.js";
import { type Content, fileContent, parsedContent, parseText, srcContent, valueContent } from "../pipeline/content.js";
import type { BuildOptions } from "../project/build-options.js";
import { FORMAT_CHOICES, oneOf, usageFailure } from "../run/option-values.js";
import type { ContextOptions, RenderOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import type { Invocation } from "./parse.js";

/** All but the environment, of which some commands take several. */
export function contextOptions(flags: Invocation): Omit<ContextOptions, "env"> {
  return {
    ctxPaths: flags.list("ctxPaths"),
    dataFile: flags.list("dataFile"),
    secrets: flags.list("secrets"),
    data: flags.list("data"),
    injections: flags.text("injections"),
    set: flags.list("set"),
    mergeBy: flags.list("mergeBy"),
    partials: flags.list("partials"),
    classpaths: flags.list("classpaths"),
    namespaces: flags.list("namespaces"),
    schema: flags.text("schema"),
    allowMissing: flags.isOn("allowMissing"),
    allowEnv: flags.list("allowEnv"),
    allowRead: flags.list("allowRead"),
    allowRun: flags.list("allowRun"),
    validate: flags.toggle("validate"),
    strict: flags.toggle("strict"),
    ignore: flags.list("ignore"),
    limit: flags.list("limit"),
    showSecrets: flags.isOn("showSecrets"),
    log: printMessage,
  };
}

export function renderOptions(flags: Invocation): RenderOptions {
  const format = flags.text("format");
  return {
    ...contextOptions(flags),
    env: flags.text("env"),
    delimiters: flags.text("delimiters"),
    format: format === undefined ? undefined : oneOf(format.replace(/^:/, ""), FORMAT_CHOICES, "format"),
    dest: flags.text("dest") ?? flags.text("output"),
    mode: flags.text("mode"),
    depfile: flags.text("depfile"),
    print: flags.isOn("print"),
    exec: flags.isOn("exec"),
  };
}

export function buildOptions(flags: Invocation): BuildOptions {
  return {
    ...contextOptions(flags),
    config: flags.text("config"),
    env: flags.list("env"),
    check: flags.isOn("check"),
    force: flags.isOn("force"),
    diff: flags.isOn("diff"),
    depfile: flags.text("depfile"),
  };
}

export const CONTENT_FLAGS = ["src", "string", "file", "value"];

/** What `--src`, `--string` and `--value` give, each still to be read. */
export function inlineContents(run: Run, flags: Invocation, options: RenderOptions): (() => Content)[] {
  const [src, text, value] = [flags.list("src"), flags.text("string"), flags.text("value")];
  const contents: (() => Content)[] = [];
  if (src.length > 0) contents.push(() => srcContent(run, src.join("\n"), options));
  if (text !== undefined) contents.push(() => parsedContent(run, parseText("--string", text, options), ".", options));
  if (value !== undefined) contents.push(() => valueContent(value));
  return contents;
}

export function stdinContent(run: Run, flags: Invocation, options: RenderOptions): Content {
  const layers = ["ctxPaths", "dataFile", "secrets"].flatMap((name) => flags.list(name));
  const isLayer = layers.some((path) => layerFileOf(run.host, { path }).path === STDIN);
  if (isLayer || isTerminal(0)) {
    const alsoStdin = isLayer ? [] : ["or pipe it to stdin"];
    const help = ["give it with --src, --file or --string", ...alsoStdin].join(", ");
    const forProject = flags.command.name === "check" ? ["to check a project elsewhere, give --config"] : [];
    throw usageFailure("there is no template", help, ...forProject);
  }
  return fileContent(run, STDIN, options);
}
