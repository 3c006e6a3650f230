import { asFailure } from "./budget.js";
import type { Code } from "./codes.js";
import { type Diagnostic, type DiagnosticNote, placeText, type Validity } from "./diagnostic.js";
import { excerptOf, placeOf, printable } from "./excerpt.js";
import { Gaps } from "./gaps.js";
import { KnownSecrets } from "./known-secrets.js";
import type { Note, Problem } from "./problem.js";
import type { Span } from "./source.js";
import { masked, unmarked, withOwnWords, withUserText } from "./user-text.js";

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
  readonly gaps = new Gaps();
  hasErrors = false;
  /** Whether a warning fails the run. */
  strict = false;
  /** Set by bad usage, and by a limit: going on could take as long again for each further tag or output. */
  stopped = false;
  outOfStack = false;
  /** Changes porter's own words in each line of help. */
  rewordHelp = (words: string): string => words;

  constructor(
    private readonly showSecrets = false,
    readonly secrets = new KnownSecrets(),
  ) {}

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
    const gap = this.gaps.behind(problem, env);
    if (gap === "values" && isError) this.noteUnchecked(problem);
    if (gap !== undefined) return;
    this.hasErrors ||= isError;
    this.stopped ||= problem.code === "limit" || problem.code === "usage";
    this.outOfStack ||= problem.outOfStack === true;
    if (isError && problem.emptyPath !== undefined) this.emptyPaths.add(this.masked(problem.emptyPath, problem));
    if (isError && problem.brokenPath !== undefined) this.brokenPaths.add(this.masked(problem.brokenPath, problem));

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

  private noteUnchecked({ span }: Problem): void {
    const where = span === undefined ? "an output" : placeText(placeOf(span));
    this.notices.add(`${where} needs the real value of an encrypted secret, so it was not checked`);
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
    const shown = (paths: Set<string>): string[] => [...new Set(Array.from(paths, (path) => this.plain(path)))];
    return { emptyPaths: shown(this.emptyPaths), brokenPaths: shown(this.brokenPaths) };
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
      help: (problem.help ?? []).map((line) => this.shown(withOwnWords(line, this.rewordHelp), problem)),
    };
  }

  private toNote({ message, span }: Note, problem: Problem): DiagnosticNote {
    const excerpt = excerptOf(span, this.showSecrets ? undefined : this.secrets);
    return { message: this.shown(message, problem), ...placeOf(span), excerpt };
  }

  private shown(text: string, problem: Problem): string {
    return this.plain(this.masked(text, problem));
  }

  /** Masks what `problem` says may be a secret. */
  private masked(text: string, problem: Problem): string {
    if (this.showSecrets) return text;
    if (problem.secret || this.secrets.areQuotedBy(problem)) return masked(text);
    return problem.code === "program-failed" ? withUserText(text, (part) => this.secrets.maskPrinted(part)) : text;
  }

  /** Masks what the layers say is a secret, so it waits until all of them are read. */
  private plain(text: string): string {
    return printable(unmarked(this.showSecrets ? text : this.secrets.maskMessage(text)));
  }
}
