// What calls may reach outside the interpreter, and the flags that open it.
import { delimiter, isAbsolute, join } from "node:path";
import type { Sandbox } from "../clojure/sandbox.js";
import type { Trace } from "../context/location.js";
import { charge } from "../diagnostics/budget.js";
import { failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { masked, unmarked, userText } from "../diagnostics/user-text.js";
import { Fn, Missing, type Value } from "../edn/values.js";
import { isFile, isInside, similarFileHelp } from "../host/paths.js";
import { denied } from "../run/grants.js";
import type { Run } from "../run/run.js";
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

export interface SandboxSetup extends Pick<Doors, "render"> {
  readonly classpaths: readonly string[];
  /** What a relative path in `slurp` starts from. */
  readonly folder: string;
  /** Is given what helpers print. */
  readonly log: ((text: string) => void) | undefined;
  /** What the call in progress has read. Undefined until there is a context. */
  readonly trace?: () => Trace | undefined;
}

export class HostSandbox implements Sandbox, Doors {
  readonly functions = new Map<string, Fn>();

  constructor(
    private readonly run: Run,
    private readonly setup: SandboxSetup,
  ) {
    for (const [name, call] of Object.entries(FUNCTIONS)) {
      this.functions.set(name, new PorterFn((args) => call(args, this)));
    }
    for (const [name, target] of Object.entries(run.options.functions ?? {})) {
      this.functions.set(name.includes("/") ? name : `clojure.core/${name}`, new JavaScriptFn(target));
    }
  }

  namespaceSource(name: string): Source {
    const { host, files } = this.run;
    const file = name.replaceAll("-", "_").replaceAll(".", "/");
    const folders = this.setup.classpaths.flatMap((classpath) => classpath.split(delimiter));
    const isWellFormed = /^[^./\\\0]+(?:\.[^./\\\0]+)*$/.test(name);
    const candidates = folders.flatMap((folder) =>
      HELPER_EXTENSIONS.map((extension) => join(folder, file + extension)),
    );
    const found = isWellFormed ? candidates.find((path) => isFile(host, path)) : undefined;
    if (found !== undefined) return files.read(found, { kind: "edn", limit: "context-bytes" });
    const sought = `${userText(`${file}.clj`)} (or .cljc, .bb)`;
    throw failure({
      code: "unknown-namespace",
      message: `cannot find the namespace ${userText(name)}`,
      help: [
        folders.length === 0
          ? `give the folder that holds ${sought} with --classpaths`
          : `there is no ${sought} in ${folders.join(", ")}`,
        ...(isWellFormed ? folders.flatMap((folder) => similarFileHelp(host, join(folder, `${file}.clj`))) : []),
      ],
    });
  }

  getenv(name: string): Value {
    const shown = userText(name);
    if (!this.run.grants.variables.some((pattern) => matches(pattern, name))) {
      throw denied(`the environment variable ${shown} may not be read`, `--allow-env ${shown}`);
    }
    const text = this.run.host.environmentVariable(name);
    if (text !== undefined || this.run.options.allowMissing) return text ?? null;
    const help = [`set it, or give a default: (porter/env "${shown}" "…")`];
    return new Missing(() => ({
      code: "missing-value",
      message: `the environment variable ${shown} is not set`,
      help,
    }));
  }

  slurp(path: string): string {
    return this.run.files.read(this.readable(path), { kind: "data", limit: "context-bytes" }).text;
  }

  readBytes(path: string): Buffer {
    return this.run.files.bytes(this.readable(path), "context-bytes");
  }

  render(partial: string, format: string | undefined): string {
    return this.setup.render(partial, format);
  }

  trace(): Trace | undefined {
    return this.setup.trace?.();
  }

  print(text: string): void {
    const { options, report } = this.run;
    this.setup.log?.(options.showSecrets ? unmarked(text) : report.secrets.maskPrinted(masked(text)));
  }

  /** The path from the working folder, if that is a file which calls may read. */
  private readable(given: string): string {
    charge(FILE_STEPS);
    const { host, grants } = this.run;
    const path = isAbsolute(given) ? given : join(this.setup.folder, given);
    const real = host.realPath(path);
    const allowed = grants.folders.map((folder) => host.realPath(folder));
    if (!allowed.some((folder) => real === folder || isInside(real, folder))) {
      throw denied(`the file ${userText(given)} may not be read`, "--allow-read and a folder that it is really in");
    }
    if (isFile(host, path)) return path;
    throw failure({ code: "unreadable-file", message: `cannot read ${userText(given)}: there is no such file` });
  }
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.split("*").map((part) => part.replace(/\W/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(name);
}
