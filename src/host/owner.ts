// Names the process that made a lock or a temporary file, so that another can tell whether it still runs.
import { readFileSync, readlinkSync } from "node:fs";
import { capture } from "./commands.js";
import { errorCode } from "./system-error.js";

/** Where its number is valid, its number, and when it started. A number alone is given out again. */
export const OWNER = "[0-9a-z]+_\\d+_\\d+";

/** The place of a process on a system with no /proc. */
const LOCAL = "local";
const CLOCK_SLACK_SECONDS = 5;

/** It is "unknown" for a process of another machine or container, or from before a restart. */
export type Liveness = "alive" | "dead" | "unknown";

/** On Linux it names the thread, so that a worker that was ended counts as dead. */
export function ownName(): string {
  try {
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8").slice(0, 6);
    const namespace = Number(readlinkSync("/proc/self/ns/pid").slice("pid:[".length, -1)).toString(36);
    const { id, started } = statusOf("thread-self");
    return `${boot}${namespace}_${id}_${started}`;
  } catch {
    return `${LOCAL}_${process.pid}_${Math.round(Date.now() / 1000 - process.uptime())}`;
  }
}

export function processNumberOf(owner: string): number {
  return Number(owner.split("_")[1]);
}

export function livenessOf(owner: string, self: string): Liveness {
  const [place, id = "", started = ""] = owner.split("_");
  if (!self.startsWith(`${place}_`)) return "unknown";
  const isAlive = place === LOCAL ? runsByPs(id, Number(started)) : runsByProc(id, started);
  return isAlive ? "alive" : "dead";
}

function statusOf(entry: string): { id: string; hasEnded: boolean; started: string | undefined } {
  const line = readFileSync(`/proc/${entry}/stat`, "utf8");
  // The program's name stands in brackets, and may hold anything. See proc(5) for the fields.
  const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
  return {
    id: line.slice(0, line.indexOf(" ")),
    hasEnded: fields[0] === "Z" || fields[0] === "X",
    started: fields[19],
  };
}

function runsByProc(id: string, started: string): boolean {
  try {
    const status = statusOf(`${id}/task/${id}`);
    return !status.hasEnded && status.started === started;
  } catch {
    // /proc can be set to hide the processes of other users.
    return probe(id) === "EPERM";
  }
}

function runsByPs(id: string, started: number): boolean {
  if (probe(id) === "ESRCH") return false;
  const args = ["-o", "stat=", "-o", "etime=", "-p", id];
  const { stdout } = capture({ program: "ps", args, folder: "/", seconds: 5, maxBytes: 4096 });
  const [state, elapsed] = stdout.toString().trim().split(/\s+/);
  if (state === undefined || elapsed === undefined) return true;
  const [seconds = 0, minutes = 0, hours = 0, days = 0] = elapsed.split(/[-:]/).map(Number).reverse();
  const age = seconds + 60 * (minutes + 60 * (hours + 24 * days));
  return !state.startsWith("Z") && Date.now() / 1000 - age < started + CLOCK_SLACK_SECONDS;
}

/** Signal 0 is never sent: it only asks whether there is such a process. */
function probe(id: string): string | undefined {
  try {
    process.kill(Number(id), 0);
    return undefined;
  } catch (caught) {
    return errorCode(caught);
  }
}
