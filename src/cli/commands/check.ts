import { delimiter } from "node:path";
import { Audit } from "../../generate/audit.js";
import { checkOutputs, survey } from "../../generate/check.js";
import { type Content, fileContent } from "../../generate/content.js";
import { hasContext } from "../../generate/open-context.js";
import { exists, filesBelow } from "../../host/paths.js";
import { printResult } from "../../host/terminal.js";
import { checkProject } from "../../project/build.js";
import { PROJECT_FILE } from "../../project/project-file.js";
import { usageFailure } from "../../run/option-values.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { counted } from "../reporting.js";
import { buildOptions, CONTENT_FLAGS, inlineContents, renderOptions, stdinContent } from "../to-options.js";

interface Checked {
  readonly contents: readonly Content[];
  /** Such as "3 files". */
  readonly what: string;
  readonly rendered: boolean;
}

export function check(run: Run, flags: Invocation): Outcome {
  const namesTemplates = [...CONTENT_FLAGS, "dir"].some((name) => flags.list(name).length > 0);
  const namesProject = flags.text("config") !== undefined;
  if (namesTemplates && namesProject) throw usageFailure("give either --config or templates, not both");
  if (flags.isOn("listPaths") && flags.text("reporter") === "json") {
    throw usageFailure("--list-paths and --reporter json both print to stdout: give one");
  }
  const audit = new Audit(run.report);
  run.audit = audit;
  const isProject = namesProject || (!namesTemplates && exists(PROJECT_FILE));
  const { contents, what, rendered } = isProject ? checkAll(run, flags) : checkTemplates(run, flags, namesTemplates);
  const allowMissing = flags.isOn("allowMissing");
  const templates = contents.filter((content) => content.kind === "template");
  const paths = new Set(templates.flatMap((template) => [...survey(run, template, { rendered, allowMissing })]));
  audit.warn(flags.isOn("unused"), paths);

  if (flags.isOn("listPaths")) printResult([...paths].map((path) => `${path}\n`).join(""));
  const isQuiet = flags.isOn("onlyShowErrors") || flags.isOn("listPaths");
  return { summary: isQuiet ? undefined : `checked ${what}: no errors\n` };
}

function checkAll(run: Run, flags: Invocation): Checked {
  const { templates, files } = checkProject(run, buildOptions(flags));
  return { contents: [...templates], what: counted(files.length, "file"), rendered: true };
}

function checkTemplates(run: Run, flags: Invocation, namesTemplates: boolean): Checked {
  const options = renderOptions(flags);
  const files = templateFiles(flags).map((path) => () => fileContent(run, path, options));
  const readers = namesTemplates
    ? [...inlineContents(run, flags, options), ...files]
    : [() => stdinContent(run, flags, options)];
  const contents = readers.flatMap((read) => run.report.attempt(read) ?? []);
  const templates = counted(contents.length, "template");
  if (!hasContext(options) && flags.text("value") === undefined) {
    return { contents, what: `the syntax of ${templates}`, rendered: false };
  }
  const envs = flags.list("env");
  checkOutputs(run, contents, envs.length > 0 ? envs : [undefined], options);
  return {
    contents,
    what: envs.length > 1 ? `${templates} in ${envs.length} environments` : templates,
    rendered: true,
  };
}

function templateFiles(flags: Invocation): string[] {
  const paths = (name: string): string[] =>
    flags
      .list(name)
      .flatMap((joined) => (exists(joined) ? joined : joined.split(delimiter).filter((path) => path !== "")));
  const include = regexOf(flags.text("includeRegex"), "--include-regex");
  const exclude = regexOf(flags.text("excludeRegex"), "--exclude-regex");
  const isWanted = (path: string): boolean => include?.test(path) !== false && exclude?.test(path) !== true;
  return [...new Set([...paths("file"), ...paths("dir").flatMap(filesBelow).filter(isWanted)])];
}

function regexOf(pattern: string | undefined, flag: string): RegExp | undefined {
  if (pattern === undefined) return undefined;
  try {
    return new RegExp(pattern);
  } catch {
    throw usageFailure(`${flag} needs a regular expression, and ${pattern} is not one`);
  }
}
