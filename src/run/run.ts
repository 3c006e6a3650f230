import type { HelperForms } from "../clojure/namespaces.js";
import type { Layer } from "../context/layer.js";
import { Budget, type CancelSignal, withBudget } from "../diagnostics/budget.js";
import type { KnownSecrets } from "../diagnostics/known-secrets.js";
import { Report } from "../diagnostics/report.js";
import { type KeywordTable, withKeywords } from "../edn/values.js";
import { FormatMemory } from "../formats/memory.js";
import type { Host } from "../host/host.js";
import type { ParsedTemplate } from "../template/nodes.js";
import { Files, type PipeContents } from "./files.js";
import { type Grants, grantsOf } from "./grants.js";
import { ignoreRuleOf, limitsOf, listOf } from "./option-values.js";
import type { ContextOptions } from "./options.js";
import { Outcomes } from "./outcomes.js";

/** The options that hold for the whole run, whatever the environment. */
export type RunOptions = Pick<
  ContextOptions,
  | "allowEnv"
  | "allowRead"
  | "allowRun"
  | "allowMissing"
  | "functions"
  | "ignore"
  | "limit"
  | "log"
  | "showSecrets"
  | "strict"
  | "validate"
>;

/** What command layers and sops printed, by their command lines. */
export type CommandOutputs = Map<string, Buffer>;

export interface RunSetup {
  /** Once it is aborted, `perform` throws `Cancelled`. */
  readonly signal?: CancelSignal | undefined;
  /** For a run that only checks. It can do without what only writing needs, such as the key to a secret. */
  readonly onlyChecks?: boolean | undefined;
  /** For an editor. A layer that only a program could give is left out, with the problems that follow from that. */
  readonly skipsPrograms?: boolean | undefined;
  /** For a run that starts over. */
  readonly pipes?: PipeContents | undefined;
  /** For a run that is not to ask a secret store again. */
  readonly commandOutputs?: CommandOutputs | undefined;
  /** For a run that takes up values from an earlier one. */
  readonly keywords?: KeywordTable | undefined;
  readonly secrets?: KnownSecrets | undefined;
}

/** One command or library call, and all of its state. Nothing in it is shared with another run. */
export class Run {
  readonly report: Report;
  readonly files: Files;
  readonly grants: Grants;
  readonly onlyChecks: boolean;
  readonly skipsPrograms: boolean;
  readonly keywords: KeywordTable;
  readonly commandOutputs: CommandOutputs;
  /** Unlike `commandOutputs`, it has the failures too, which a later run should try again. */
  readonly programOutcomes = new Outcomes<Buffer>();
  readonly layers = new Outcomes<Layer>();
  readonly templates = new Outcomes<ParsedTemplate>();
  readonly helperForms: HelperForms = new Map();
  readonly memory = new FormatMemory();
  private budget: Budget | undefined;

  constructor(
    readonly host: Host,
    readonly options: RunOptions,
    private readonly setup: RunSetup = {},
  ) {
    this.report = new Report(options.showSecrets, setup.secrets);
    this.report.strict = options.strict === true;
    this.files = new Files(host, setup.pipes);
    this.grants = grantsOf(options, host);
    this.onlyChecks = setup.onlyChecks === true;
    this.skipsPrograms = setup.skipsPrograms === true;
    this.commandOutputs = setup.commandOutputs ?? new Map();
    this.keywords = setup.keywords ?? new Map();
  }

  /** Does `work` as a part of this run. A failure ends up in `report`. */
  perform<T>(work: () => T): T | undefined {
    return withKeywords(this.keywords, () =>
      this.report.attempt(() => {
        this.budget ??= this.start();
        this.budget.throwIfCancelled();
        return withBudget(this.budget, work);
      }),
    );
  }

  /** Reads the options that can be at fault, so it waits until a fault can be reported. */
  private start(): Budget {
    for (const rule of listOf(this.options.ignore)) this.report.ignore(ignoreRuleOf(rule));
    return new Budget(limitsOf(this.options.limit), this.setup.signal);
  }
}
