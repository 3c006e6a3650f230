// What calls may reach outside the interpreter, and the flags that open it.

import { delimiter, isAbsolute, join } from "node:path";
import type { Sandbox } from "../clojure/sandbox.js";
import { charge } from "../diagnostics/budget.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { Fn, Missing, type Value } from "../edn/values.js";
import type { Files } from "../host/files.js";
import { isFile, isInside, realPath, similarFileHelp } from "../host/paths.js";
import { environmentVariable } from "../host/terminal.js";
import { listOf } from "../run/option-values.js";
import type { ContextOptions } from "../run/options.js";
import type { Doors } from "./doors.js";
import { JavaScriptFn } from "./javascript.js";
import { FUNCTIONS } from "./table.js";

const HELPER_EXTENSIONS = [".clj", ".cljc", ".bb"];
/** Steps for asking the file system, which takes far longer than a step of the interpreter. */
const FILE_STEPS = 500;

class PorterFn extends Fn {
  constructor(readonly call: (args: readonly Value[]) => Value) {
    super();
  }
}

export class HostSandbox implements Sandbox, Doors {
  readonly functions = new Map<string, Fn>();

  constructor(
    private readonly files: Files,
    private readonly options: ContextOptions,
    /** What a relative path in `slurp` starts from. */
    private readonly folder: string,
  ) {
    this.functions.set("porter/env", new PorterFn((args) => this.env(args)));
    for (const [name, call] of Object.entries(FUNCTIONS)) {
      this.functions.set(name, new PorterFn((args) => call(args, this)));
    }
    for (const [name, target] of Object.entries(options.functions ?? {})) {
      this.functions.set(name.includes("/") ? name : `clojure.core/${name}`, new JavaScriptFn(target));
    }
  }

  namespaceSource(name: string): Source {
    const file = name.replaceAll("-", "_").replaceAll(".", "/");
    const folders = listOf(this.options.classpaths).flatMap((classpath) => classpath.split(delimiter));
    const isWellFormed = /^[^./\\\0]+(?:\.[^./\\\0]+)*$/.test(name);
    const candidates = folders.flatMap((folder) =>
      HELPER_EXTENSIONS.map((extension) => join(folder, file + extension)),
    );
    const found = isWellFormed ? candidates.find(isFile) : undefined;
    if (found !== undefined) return this.files.read(found, { kind: "edn", limit: "context-bytes" });
    const sought = `${userText(`${file}.clj`)} (or .cljc, .bb)`;
    throw failure({
      code: "unknown-namespace",
      message: `cannot find the namespace ${userText(name)}`,
      help: [
        folders.length === 0
          ? `give the folder that holds ${sought} with --classpaths`
          : `there is no ${sought} in ${folders.join(", ")}`,
        ...(isWellFormed ? folders.flatMap((folder) => similarFileHelp(join(folder, `${file}.clj`))) : []),
      ],
    });
  }

  getenv(name: string): Value {
    const shown = userText(name);
    if (!listOf(this.options.allowEnv).some((pattern) => matches(pattern, name))) {
      throw denied(`the environment variable ${shown} may not be read`, `--allow-env ${shown}`);
    }
    const text = environmentVariable(name);
    if (text !== undefined || this.options.allowMissing) return text ?? null;
    const help = [`set it, or give a default: (porter/env "${shown}" "…")`];
    return new Missing(() => ({
      code: "missing-value",
      message: `the environment variable ${shown} is not set`,
      help,
    }));
  }

  slurp(given: string): string {
    charge(FILE_STEPS);
    const path = isAbsolute(given) ? given : join(this.folder, given);
    const real = realPath(path);
    if (
      !listOf(this.options.allowRead).some((allowed) => real === realPath(allowed) || isInside(real, realPath(allowed)))
    ) {
      throw denied(`the file ${userText(given)} may not be read`, "--allow-read and a folder that it is really in");
    }
    if (!isFile(path)) {
      throw failure({ code: "unreadable-file", message: `cannot read ${userText(given)}: there is no such file` });
    }
    return this.files.read(path, { kind: "data", limit: "context-bytes" }).text;
  }

  readBytes(path: string): Buffer {
    return Buffer.from(this.slurp(path));
  }

  render(): string {
    throw failure({ code: "unsupported", message: "there are no partials here" });
  }

  print(text: string): void {
    this.options.log?.(text);
  }

  private env(args: readonly Value[]): Value {
    const [name, fallback] = args;
    if (name instanceof Missing) throw failure(name.toProblem());
    if (typeof name !== "string" || args.length > 2) {
      throw failure({
        code: "call-failed",
        message: "porter/env takes a variable's name as a string, and perhaps a default",
      });
    }
    const value = this.getenv(name);
    return typeof value === "string" || fallback === undefined ? value : fallback;
  }
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.split("*").map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(name);
}

function denied(message: string, flag: string): Failure {
  return failure({ code: "access-denied", message, help: [`to allow it, give ${flag}`] });
}
