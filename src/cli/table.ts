// Every command and flag. Parsing, help and completions are all made from this.
import { FORMAT_CHOICES } from "../run/option-values.js";

export const REPORTERS = ["pretty", "short", "json", "github"] as const;
export const SHELLS = ["bash", "zsh", "fish"] as const;

export interface Flag {
  readonly name: string;
  readonly takes: "nothing" | "one" | "list";
  readonly description: string;
  /** What help calls its value. `file` and `folder` also say how it is completed. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

export interface Command {
  readonly name: CommandName;
  readonly description: string;
  /** Its positional argument, if it has one. */
  readonly argument?: Pick<Flag, "value" | "choices"> & { readonly repeats?: boolean };
  readonly flags: readonly Flag[];
  readonly examples: readonly string[];
}

export type CommandName = "render" | "check" | "build" | "explain" | "init" | "import" | "lsp" | "completions" | "help";

const toggle = (name: string, description: string): Flag => ({ name, takes: "nothing", description });
const one = (name: string, value: string, description: string): Flag => ({ name, takes: "one", value, description });
const list = (name: string, value: string, description: string): Flag => ({ name, takes: "list", value, description });

const ENVS = list("env", "name", "The environments, each a value of :env");
const CONFIG = one("config", "file", "The project file (default: porter.edn)");
const NO_VALIDATE = toggle("no-validate", "Do not parse or validate outputs before writing them");
const LIMIT = list("limit", "name=n", "Move a limit, such as steps=50000000");
const DEPFILE = one("depfile", "file", "Write a Make rule that names every file read");

const TEMPLATE_FLAGS = [
  list("src", "file", "A template file, or the template itself, a line for each value"),
  one("string", "text", "The template itself, never a file"),
  one("value", "path", "Write this part of the context, with no template"),
  one("delimiters", "pair", "The template's delimiters, such as '<% %>'"),
];

const SANDBOX_FLAGS = [
  list("allow-env", "name", "Environment variables that calls may read, such as 'APP_*'"),
  list("allow-read", "folder", "Folders that slurp may read"),
];

const CONTEXT_FLAGS = [
  list("ctx-paths", "file", "Layers, each merged over the one before; - is stdin"),
  list("data-file", "file", "More layers"),
  list("secrets", "file", "Layers whose values are masked in messages"),
  list("data", "edn", "A map, merged over the layers"),
  one("injections", "edn", "A map whose top-level keys replace those of the layers"),
  list("set", "path=value", "Set one value, keeping its type"),
  list("merge-by", "key", "Merge vectors item by item, if all their items have this key"),
  list("partials", "folder", "More folders to seek partials in"),
  list("classpaths", "folder", "Folders of helper namespaces"),
  list("namespaces", "name", "Helper namespaces to load"),
  one("schema", "file", "A JSON Schema that the context must satisfy"),
  toggle("allow-missing", "Treat missing values as nil, and write such tags empty"),
  ...SANDBOX_FLAGS,
  list("allow-run", "program", "Programs that the project may run, such as sops"),
];

const OUTPUT_FLAGS = [
  one("dest", "file", "Write the output to this file"),
  one("output", "file", "The same as --dest"),
  { ...one("format", "name", "Escape values for this format"), choices: FORMAT_CHOICES },
  NO_VALIDATE,
  one("mode", "octal", "The permissions of the file, such as 0600"),
  DEPFILE,
  toggle("print", "Print the output and a newline"),
  toggle("print-ctx", "Print the resolved context instead"),
  toggle("print-injections", "Print the injections instead"),
  toggle("exec", "Run each line of the output as a command, with no shell"),
];

const WARNING_FLAGS = [
  toggle("strict", "Fail on a warning, before anything is written"),
  list("ignore", "code", "Turn a warning off; code@path turns it off for one path"),
  toggle("only-show-errors", "Print errors and nothing else"),
];

const REPORT_FLAGS = [
  { ...one("reporter", "name", "How problems are shown"), choices: REPORTERS },
  toggle("suppress-verbose-errors", "The same as --reporter short"),
  toggle("show-secrets", "Do not mask secrets in messages"),
  LIMIT,
];

export const RENDER: Command = {
  name: "render",
  description: "Render one template (the default command)",
  flags: [
    one("env", "name", "The environment, which is the value of :env"),
    ...TEMPLATE_FLAGS,
    one("file", "file", "The template file; with no template at all, stdin is read"),
    ...CONTEXT_FLAGS,
    ...OUTPUT_FLAGS,
    ...WARNING_FLAGS,
    ...REPORT_FLAGS,
  ],
  examples: [
    "porter --env :production --src nginx.conf --ctx-paths base.edn production.edn --dest out/nginx.conf",
    "porter --ctx-paths base.edn --value :app --format json",
    "porter --ctx-paths base.edn --src 'docker push {{:image}}' --exec",
  ],
};

export const COMMANDS: readonly Command[] = [
  RENDER,
  {
    name: "check",
    description: "Report all that render or build would refuse, with nothing written or run",
    flags: [
      ENVS,
      CONFIG,
      ...TEMPLATE_FLAGS,
      list("file", "file", "Template files"),
      list("dir", "folder", "Folders of templates"),
      one("include-regex", "regex", "Check only the files of --dir whose path matches"),
      one("exclude-regex", "regex", "Skip the files of --dir whose path matches"),
      toggle("unused", "Warn of every key that nothing reads"),
      toggle("list-paths", "Print the paths that the templates name"),
      ...CONTEXT_FLAGS,
      ...OUTPUT_FLAGS,
      ...WARNING_FLAGS,
      ...REPORT_FLAGS,
    ],
    examples: [
      "porter check --strict",
      "porter check --env :staging :production --src nginx.conf --ctx-paths base.edn",
      "porter check --dir templates --include-regex '\\.mustache$'",
    ],
  },
  {
    name: "build",
    description: "Write every output of porter.edn, for every environment",
    flags: [
      ENVS,
      CONFIG,
      toggle("check", "Write nothing, and fail if a file is missing or differs"),
      toggle("diff", "Like --check, and print a unified diff"),
      toggle("watch", "Build again whenever an input changes"),
      toggle("force", "Go ahead although an output was edited by hand, or the manifest is damaged"),
      DEPFILE,
      NO_VALIDATE,
      ...CONTEXT_FLAGS,
      ...WARNING_FLAGS,
      ...REPORT_FLAGS,
    ],
    examples: ["porter build", "porter build --env production --set version=1.4.2", "porter build --diff"],
  },
  {
    name: "explain",
    description: "Show a value, and the files and lines that it came from",
    argument: { value: "path" },
    flags: [ENVS, CONFIG, ...CONTEXT_FLAGS, ...REPORT_FLAGS],
    examples: ["porter explain db.host --env production", "porter explain --env staging production"],
  },
  {
    name: "init",
    description: "Start a project that builds",
    argument: { value: "folder" },
    flags: [],
    examples: ["porter init config"],
  },
  {
    name: "import",
    description: "Make a project from copies of config files, one set for each environment",
    argument: { value: "name=path", repeats: true },
    flags: [one("into", "folder", "Where to write the project (default: here)"), ...REPORT_FLAGS],
    examples: ["porter import dev=deploy/dev prod=deploy/prod --into config"],
  },
  {
    name: "lsp",
    description: "Serve an editor: a language server on stdin and stdout",
    flags: [...SANDBOX_FLAGS, LIMIT, toggle("stdio", "Does nothing; some editors add it")],
    examples: [],
  },
  {
    name: "completions",
    description: "Print a completion script for bash, zsh or fish",
    argument: { value: "shell", choices: SHELLS },
    flags: [],
    examples: ["source <(porter completions bash)"],
  },
  { name: "help", description: "Show the help of a command", argument: { value: "command" }, flags: [], examples: [] },
];
