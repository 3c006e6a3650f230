import { asFailure } from "./budget.js";
import type { Code } from "./codes.js";
import type { Diagnostic, DiagnosticNote, Validity } from "./diagnostic.js";
import { excerptOf, placeOf, printable } from "./excerpt.js";
import type { Note, Problem } from "./problem.js";
import type { Span } from "./source.js";
import { masked, unmarked } from "./user-text.js";

interface Entry {
  problem: Problem;
  readonly notes: Map<string, Note>;
  readonly envs: Set<string>;
}

export interface SpannedDiagnostic extends Diagnostic {
  readonly span: Span | undefined;
  /** One for each of `notes`. */
  readonly noteSpans: readonly (Span | undefined)[];
}

/** Turns a warning off: everywhere, or at and below one path. */
export interface IgnoreRule {
  readonly code: Code;
  readonly path: string | undefined;
}

function covers({ code, path }: IgnoreRule, problem: Problem): boolean {
  if (code !== problem.code) return false;
  return path === undefined || (problem.paths ?? []).some((each) => each === path || each.startsWith(`${path}.`));
}

function spanKey(span: Span | undefined): string {
  return span === undefined ? "" : `${span.source.name}:${span.start}`;
}

/** Gathers the problems of a run, each once, and turns them into diagnostics. */
export class Report {
  private readonly entries = new Map<string, Entry>();
  private readonly emptyPaths = new Set<string>();
  private readonly brokenPaths = new Set<string>();
  private readonly ignored: IgnoreRule[] = [];
  /** What is worth saying and is no problem, such as that something was skipped. */
  readonly notices = new Set<string>();
  hasErrors = false;
  /** Whether a warning fails the run. */
  strict = false;
  /** Set by bad usage, and by a limit: going on could take as long again for each further tag or output. */
  stopped = false;
  outOfStack = false;

  constructor(private readonly showSecrets = false) {}

  /** Whether nothing may be written. */
  get hasFailed(): boolean {
    return this.hasErrors || (this.strict && this.entries.size > 0);
  }

  ignore(rule: IgnoreRule): void {
    this.ignored.push(rule);
  }

  warn(problem: Problem, env?: string): void {
    this.add({ ...problem, severity: "warning" }, env);
  }

  add(problem: Problem, env?: string): void {
    const isError = problem.severity !== "warning";
    if (!isError && this.ignored.some((rule) => covers(rule, problem))) return;
    this.hasErrors ||= isError;
    this.stopped ||= problem.code === "limit" || problem.code === "usage";
    this.outOfStack ||= problem.outOfStack === true;
    if (isError && problem.emptyPath !== undefined) this.emptyPaths.add(this.shown(problem.emptyPath, problem));
    if (isError && problem.brokenPath !== undefined) this.brokenPaths.add(this.shown(problem.brokenPath, problem));

    const key = `${problem.code} ${spanKey(problem.span)} ${problem.message}`;
    const entry: Entry = this.entries.get(key) ?? { problem, notes: new Map(), envs: new Set() };
    this.entries.set(key, entry);
    const wasError = entry.problem.severity !== "warning";
    if (wasError && !isError) return;
    if (isError && !wasError) {
      entry.problem = problem;
      entry.envs.clear();
    }
    if (problem.secret) entry.problem = { ...entry.problem, secret: true };
    if (env !== undefined) entry.envs.add(env);
    for (const note of problem.notes ?? []) entry.notes.set(`${spanKey(note.span)} ${note.message}`, note);
  }

  /** Does `work`; if it fails, keeps its problems and gives undefined. */
  attempt<T>(work: () => T, env?: string): T | undefined {
    try {
      return work();
    } catch (caught) {
      for (const problem of asFailure(caught).problems) this.add(problem, env);
      return undefined;
    }
  }

  validity(): Validity {
    return { emptyPaths: [...this.emptyPaths], brokenPaths: [...this.brokenPaths] };
  }

  /** File by file, and in each from top to bottom. */
  diagnostics(): Diagnostic[] {
    return this.inOrder().map((entry) => this.toDiagnostic(entry));
  }

  /** For an editor, which marks a whole span. */
  spannedDiagnostics(): SpannedDiagnostic[] {
    return this.inOrder().map((entry) => ({
      ...this.toDiagnostic(entry),
      span: entry.problem.span,
      noteSpans: [...entry.notes.values()].map(({ span }) => span),
    }));
  }

  private inOrder(): Entry[] {
    const byFile = new Map<string | undefined, Entry[]>();
    for (const entry of this.entries.values()) {
      const file = entry.problem.span?.source.name;
      const inFile = byFile.get(file) ?? [];
      byFile.set(file, inFile);
      inFile.push(entry);
    }
    const start = (entry: Entry): number => entry.problem.span?.start ?? 0;
    return [...byFile.values()].flatMap((inFile) => inFile.sort((a, b) => start(a) - start(b)));
  }

  private toDiagnostic({ problem, notes, envs }: Entry): Diagnostic {
    const [env = null] = envs;
    return {
      severity: problem.severity ?? "error",
      code: problem.code,
      ...this.toNote(problem, problem),
      env,
      envs: [...envs],
      notes: [...notes.values()].map((note) => this.toNote(note, problem)),
      help: (problem.help ?? []).map((line) => this.shown(line, problem)),
    };
  }

  private toNote({ message, span }: Note, problem: Problem): DiagnosticNote {
    return { message: this.shown(message, problem), ...placeOf(span), excerpt: excerptOf(span, this.showSecrets) };
  }

  private shown(text: string, problem: Problem): string {
    return printable(problem.secret && !this.showSecrets ? masked(text) : unmarked(text));
  }
}
