// The process of the standalone binary, which runs on Bun. Bun's workers have a small stack whatever is asked for,
// so a run that needs a large one starts over in a new process.
import { closeSync, existsSync, fstatSync, readFileSync } from "node:fs";

/** What pipes gave the first run, by path. A pipe can be read only once. */
export type Pipes = Map<string, Uint8Array>;

type Main = (args: readonly string[], setup?: { pipes: Pipes }) => Promise<number>;

/** What the first process sends the second. */
interface Handover {
  readonly pipes: Pipes;
  /** The shell between the two adds some variables, and drops those whose names it could not use. */
  readonly variables: NodeJS.ProcessEnv;
}

/** Set for the second process: the descriptor on which the handover comes. */
const HANDOVER_VARIABLE = "PORTER_HANDOVER_DESCRIPTOR";
const SHELL = "/bin/sh";
const INTERRUPTS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

const childProcess = (): typeof import("node:child_process") => require("node:child_process");
const serialiser = (): typeof import("node:v8") => require("node:v8");

export async function runStandalone(main: Main): Promise<never> {
  const args = process.argv.slice(2);
  const descriptor = process.env[HANDOVER_VARIABLE];
  const status = await (descriptor === undefined ? main(args) : main(args, { pipes: takeOver(Number(descriptor)) }));
  // All output is written synchronously, so nothing is lost by leaving at once.
  process.exit(status);
}

function takeOver(descriptor: number): Pipes {
  const { pipes, variables }: Handover = serialiser().deserialize(readFileSync(descriptor));
  closeSync(descriptor);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, variables);
  return pipes;
}

/** Runs the binary again with a larger stack, and ends as that process does. */
export function restartStandalone(args: readonly string[], pipes: Pipes, megabytes: number): Promise<number> {
  const descriptors = inheritedDescriptors(args);
  const env = {
    ...process.env,
    [HANDOVER_VARIABLE]: String(descriptors.length),
    BUN_JSC_maxPerThreadStackUsage: String(megabytes * 1024 * 1024),
  };
  const [program, ...before] = commandWithStack(megabytes);
  const child = childProcess().spawn(program, [...before, ...args], { env, stdio: [...descriptors, "pipe"] });

  const channel = child.stdio[descriptors.length];
  const handover: Handover = { pipes, variables: { ...process.env } };
  // Writing fails only if the child has ended, which its exit reports.
  if (channel && "end" in channel) channel.on("error", () => {}).end(serialiser().serialize(handover));

  const passOn = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of INTERRUPTS) process.on(signal, passOn);
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("exit", (status, signal) => {
      for (const interrupt of INTERRUPTS) process.off(interrupt, passOn);
      if (signal !== null) process.kill(process.pid, signal);
      resolve(status ?? 1);
    });
  });
}

/** Only a shell can raise the system's limit on the stack. Without one, the run gets all that the limit allows. */
function commandWithStack(megabytes: number): [string, ...string[]] {
  if (!existsSync(SHELL)) return [process.execPath];
  const raise = `ulimit -S -s ${megabytes * 1024} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"`;
  return [SHELL, "-c", `${raise}; exec "$0" "$@"`, process.execPath];
}

/** The standard three, and those that the arguments name, as `<(command)` does. Each keeps its number. */
function inheritedDescriptors(args: readonly string[]): (number | "ignore")[] {
  const named = [...args.join(" ").matchAll(/\/(?:dev|proc\/self)\/fd\/(\d+)/g)].map((match) => Number(match[1]));
  const kept = [0, 1, 2, ...named.filter(isOpen)];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, number) => (kept.includes(number) ? number : "ignore"));
}

function isOpen(descriptor: number): boolean {
  try {
    fstatSync(descriptor);
    return true;
  } catch {
    return false;
  }
}
