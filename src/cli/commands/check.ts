import { delimiter } from "node:path";
import { FULL_REVIEW, type Review } from "../../checks/checks.js";
import { checkOutputs } from "../../deliver/one-output.js";
import { STDIN } from "../../host/host.js";
import { exists, filesBelow } from "../../host/paths.js";
import { isEmptyPipe } from "../../layers/file.js";
import { fileContent } from "../../pipeline/content.js";
import { hasContext } from "../../pipeline/context-request.js";
import { environmentFor, recipeFor } from "../../pipeline/from-options.js";
import { generate } from "../../pipeline/generate.js";
import { survey } from "../../pipeline/survey.js";
import { checkProject } from "../../project/build.js";
import { PROJECT_FILE, readProject } from "../../project/project-file.js";
import { fileName } from "../../run/files.js";
import { usageFailure } from "../../run/option-values.js";
import type { Run } from "../../run/run.js";
import type { Outcome } from "../outcome.js";
import type { Invocation } from "../parse.js";
import { counted } from "../reporting.js";
import { buildOptions, CONTENT_FLAGS, inlineContents, renderOptions, stdinContent } from "../to-options.js";

interface Checked {
  /** Such as "3 files". */
  readonly what: string;
  readonly namedPaths: ReadonlySet<string>;
}

export function check(run: Run, flags: Invocation): Outcome {
  const namesTemplates = [...CONTENT_FLAGS, "dir"].some((name) => flags.list(name).length > 0);
  const namesProject = flags.text("config") !== undefined;
  if (namesTemplates && namesProject) throw usageFailure("give either --config or templates, not both");
  if (flags.isOn("listPaths") && flags.text("reporter") === "json") {
    throw usageFailure("--list-paths and --reporter json both print to stdout: give one");
  }
  const review = { ...FULL_REVIEW, unused: flags.isOn("unused") };
  const isProject = namesProject || (!namesTemplates && exists(run.host, PROJECT_FILE));
  const { what, namedPaths } = isProject
    ? checkAll(run, flags, review)
    : checkTemplates(run, flags, review, namesTemplates);
  if (!flags.isOn("listPaths")) return { summary: `checked ${what}: no errors\n` };
  run.host.print([...namedPaths].map((path) => `${path}\n`).join(""));
  return {};
}

function checkAll(run: Run, flags: Invocation, review: Review): Checked {
  const options = buildOptions(flags);
  const { outputs, namedPaths } = checkProject(run, readProject(run, options.config), options, { review });
  return { what: counted(outputs.length, "file"), namedPaths };
}

function checkTemplates(run: Run, flags: Invocation, review: Review, namesTemplates: boolean): Checked {
  const options = renderOptions(flags);
  const files = templateFiles(run, flags).map((path) => () => fileContent(run, path, options));
  const readers = namesTemplates
    ? [...inlineContents(run, flags, options), ...files]
    : [() => stdinContent(run, flags, options)];
  const contents = readers.flatMap((read) => run.report.attempt(read) ?? []);
  if (!namesTemplates && isEmptyPipe(run, STDIN)) warnOfNothingToCheck(run);
  const what = counted(contents.length, "template");
  if (!hasContext(options) && flags.text("value") === undefined) {
    const templates = contents.filter((content) => content.kind === "template");
    return { what: `the syntax of ${what}`, namedPaths: survey(run, templates, { rendered: false }) };
  }

  const envs = flags.list("env");
  const recipes = contents.map((content) => recipeFor(content, options));
  const environments = (envs.length > 0 ? envs : [undefined]).map((env) =>
    environmentFor({ ...options, env }, recipes),
  );
  const plan = generate(run, { environments, review, contents });
  checkOutputs(run, plan, options);
  return { what: envs.length > 1 ? `${what} in ${envs.length} environments` : what, namedPaths: plan.namedPaths };
}

function warnOfNothingToCheck({ report }: Run): void {
  report.warn({
    code: "empty-input",
    message: `${fileName(STDIN)} gave no bytes`,
    help: [
      `there is no ${PROJECT_FILE} here, so stdin was checked: name a project with --config, or a template with --src`,
      "if a command writes to stdin, look for its failure",
    ],
  });
}

function templateFiles({ host }: Run, flags: Invocation): string[] {
  const paths = (name: string): string[] =>
    flags
      .list(name)
      .flatMap((joined) => (exists(host, joined) ? joined : joined.split(delimiter).filter((path) => path !== "")));
  const include = regexOf(flags.text("includeRegex"), "--include-regex");
  const exclude = regexOf(flags.text("excludeRegex"), "--exclude-regex");
  const isWanted = (path: string): boolean => include?.test(path) !== false && exclude?.test(path) !== true;
  const inFolders = paths("dir").flatMap((folder) => filesBelow(host, folder));
  return [...new Set([...paths("file"), ...inFolders.filter(isWanted)])];
}

function regexOf(pattern: string | undefined, flag: string): RegExp | undefined {
  if (pattern === undefined) return undefined;
  try {
    return new RegExp(pattern);
  } catch {
    throw usageFailure(`${flag} needs a regular expression, and ${pattern} is not one`);
  }
}
