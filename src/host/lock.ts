// Lets one build of a project run at a time. Node has no flock, so each build puts a ticket in a folder that all
// share, and then looks for the tickets of others: of two that do so at once, at least one sees the other.
// The folder is in /tmp, whatever TMPDIR says: all users agree on that, and the project may be read-only.
// It is never removed, which can take milliseconds, and so all projects share it.
import { chmodSync, lstatSync, mkdirSync, openSync, readdirSync, renameSync, statSync, unlinkSync } from "node:fs";
import { sep } from "node:path";
import { pause } from "./descriptors.js";
import { livenessOf, OWNER, processNumberOf } from "./owner.js";
import { errorCode, tolerate } from "./system-error.js";
import { type Temporaries, temporaryFolder } from "./temporaries.js";

const TICKET = new RegExp(`^\\d+_\\d+-(holds|waits)-(\\d+-(${OWNER}))$`);
const POLL_MS = 15;
const TRIES = 20;
/** A ticket from another container counts for this long, since nothing tells whether its build was killed. */
const UNSEEN_OWNER_MS = 5000;

interface Ticket {
  readonly holds: boolean;
  /** Tickets sort by it in the order of their coming. */
  readonly turn: string;
  readonly owner: string;
}

/** Gives the function that releases it. With nowhere to keep a ticket, the build goes on without one. */
export function lockFolder(folder: string, temporaries: Temporaries, onWait: (holder: number) => void): () => void {
  const stats = tolerate(() => statSync(folder));
  if (stats === undefined) return () => {};
  for (const shared of ["/tmp", temporaryFolder()]) {
    const queue = new Queue(`${shared}${sep}porter-locks`, `${stats.dev}_${stats.ino}-`, temporaries);
    const journal = queue.join();
    if (journal === undefined) continue;
    const closeJournal = temporaries.keepJournal(journal);
    const release = (): void => {
      closeJournal();
      queue.leave();
    };
    try {
      queue.waitForTurn(onWait);
    } catch (caught) {
      release();
      throw caught;
    }
    return release;
  }
  return () => {};
}

class Queue {
  private readonly turn: string;
  private state: "holds" | "waits" = "holds";

  /** `project` starts the names of its tickets. */
  constructor(
    private readonly folder: string,
    private readonly project: string,
    private readonly temporaries: Temporaries,
  ) {
    this.turn = `${Date.now()}-${temporaries.owner}`;
  }

  private get ticket(): string {
    return `${this.folder}${sep}${this.project}${this.state}-${this.turn}`;
  }

  /** Gives the open ticket. */
  join(): number | undefined {
    for (let tries = 0; tries < TRIES; tries++) {
      const descriptor = tolerate(() => openSync(this.ticket, "wx", 0o600));
      if (descriptor !== undefined) return descriptor;
      if (!this.makeFolder()) return undefined;
    }
    return undefined;
  }

  /** False if it is not there, and cannot be made. */
  private makeFolder(): boolean {
    try {
      mkdirSync(this.folder);
      chmodSync(this.folder, 0o777);
    } catch (caught) {
      if (errorCode(caught) !== "EEXIST") return false;
      // Another user may have just made it, and be about to open it to all.
      pause(1);
    }
    return true;
  }

  waitForTurn(onWait: (holder: number) => void): void {
    for (;;) {
      const ahead = this.others().find(({ holds, turn }) => holds || turn < this.turn);
      if (ahead === undefined && this.state === "holds") return;
      this.become(ahead === undefined ? "holds" : "waits");
      if (ahead === undefined) continue;
      onWait(processNumberOf(ahead.owner));
      pause(POLL_MS);
    }
  }

  private become(state: "holds" | "waits"): void {
    const before = this.ticket;
    this.state = state;
    if (before !== this.ticket) tolerate(() => renameSync(before, this.ticket));
  }

  /** Those of live builds. It clears away the others. */
  private others(): Ticket[] {
    const names = tolerate(() => readdirSync(this.folder)) ?? [];
    return names.flatMap((name) => {
      if (!name.startsWith(this.project) || name.endsWith(this.temporaries.owner)) return [];
      const [, state, turn, owner] = TICKET.exec(name) ?? [];
      if (turn === undefined || owner === undefined) return [];
      const path = this.folder + sep + name;
      if (this.isLive(path, owner)) return { holds: state === "holds", turn, owner };
      tolerate(() => this.temporaries.cleanUpAfter(path));
      tolerate(() => unlinkSync(path));
      return [];
    });
  }

  private isLive(ticket: string, owner: string): boolean {
    const liveness = livenessOf(owner, this.temporaries.owner);
    if (liveness !== "unknown") return liveness === "alive";
    const touched = tolerate(() => lstatSync(ticket).ctimeMs);
    return touched === undefined || Math.abs(Date.now() - touched) < UNSEEN_OWNER_MS;
  }

  leave(): void {
    tolerate(() => unlinkSync(this.ticket));
  }
}
