// What a run has recorded, for its checks to read.
import { Location } from "../../context/location.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import type { Run } from "../../run/run.js";
import type { Review } from "../review.js";
import type { WatchedContext, WatchedJob } from "../watched.js";
import { ContextRecord } from "./context-record.js";
import { KnownLayers } from "./known-layers.js";
import { Mentions } from "./mentions.js";
import { dottedPath, lookupsAt } from "./paths.js";
import { Templates } from "./templates.js";

export class Evidence {
  readonly contexts: ContextRecord[] = [];
  readonly templates = new Templates();
  readonly layers: KnownLayers;
  /** The jobs in progress: an output, then each file that is being rendered inside it. */
  readonly jobs: WatchedJob[] = [];
  /** The paths that the templates name, as EDN text. Known only after a review of everything. */
  namedPaths: ReadonlySet<string> = new Set();
  /** An output that failed has read only a part of what it would. */
  outputsAreComplete = true;
  /** The keys that a warning has called mistyped. One such warning is enough for a key. */
  readonly mistypedKeys = new Set<Location>();
  private knownMentions: Mentions | undefined;

  constructor(
    readonly run: Run,
    readonly review: Review,
  ) {
    this.layers = new KnownLayers(run, this.contexts);
  }

  /** The context that events come from. */
  get current(): ContextRecord {
    const context = this.contexts.at(-1);
    if (context === undefined) throw new Error("an event came before its context");
    return context;
  }

  /** The innermost job. There is none while a `:when` or a destination is worked out. */
  get job(): WatchedJob | undefined {
    return this.jobs.at(-1);
  }

  open(context: WatchedContext): void {
    this.contexts.push(new ContextRecord(this.run.report, context));
  }

  record<Output extends { readonly text: string }>(job: WatchedJob, make: () => Output): Output {
    if (job.content.kind === "template") this.templates.contents.add(job.content);
    this.jobs.push(job);
    try {
      const output = make();
      this.current.outputs.push({ job, text: output.text });
      return output;
    } finally {
      this.jobs.pop();
    }
  }

  close(namedPaths: ReadonlySet<string>): void {
    this.namedPaths = namedPaths;
    this.outputsAreComplete = !this.run.report.hasErrors;
    for (const context of this.contexts) context.close();
  }

  /** A problem of the call or the tag in progress, with the paths that it is about and whether it saw a secret. */
  inProgress(problem: Problem & { span: Span | undefined }): Problem {
    const { trace } = this.current.resolver;
    const own = trace instanceof Location ? [dottedPath(trace)] : [];
    return { ...problem, secret: trace.secret, paths: [...own, ...lookupsAt(problem.span), ...(problem.paths ?? [])] };
  }

  /** Whether something reads the key at `location`, or might: in any environment, or in a part that was skipped. */
  mayBeRead(location: Location): boolean {
    return this.isRead(location) || this.mentions.name(location.path);
  }

  get mentions(): Mentions {
    this.knownMentions ??= new Mentions(this.templates, this.layers.all());
    return this.knownMentions;
  }

  /** Whether this run read that path, in any environment. */
  isRead({ path }: Location): boolean {
    return this.contexts.some((context) => context.hasRead(path));
  }
}
