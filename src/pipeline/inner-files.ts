// `porter/render`: a file inside a file.
import type { Checks } from "../checks/checks.js";
import { CHARS_PER_STEP, checkDepth, currentLimits } from "../diagnostics/budget.js";
import { limitFailure } from "../diagnostics/limits.js";
import { failure } from "../diagnostics/problem.js";
import { userText } from "../diagnostics/user-text.js";
import { FORMAT_NAMES, formatOfDestination } from "../formats/names.js";
import { oneOf } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import { DEFAULT_DELIMITERS } from "../template/nodes.js";
import type { Context, Guess, Job, Rendered } from "./job.js";
import { type PartialPlaces, Partials, withoutPartialExtension } from "./partials.js";
import { produce } from "./produce.js";

/** What starting on a file costs, beside its text. */
const STEPS_PER_FILE = 100;

/** Renders the partials that the calls of one environment ask for. */
export class InnerFiles {
  /** Undefined while the helpers load, which comes before there is a context. */
  context: Context | undefined;
  private readonly partialsOfContext: Partials;
  private depth = 0;
  /** Of the outermost file and all within it. Each call has steps of its own, so files that fan out need this too. */
  private stepsTaken = 0;

  constructor(
    private readonly run: Run,
    places: PartialPlaces,
    private readonly checks: Checks | undefined,
  ) {
    this.partialsOfContext = new Partials(run, places, DEFAULT_DELIMITERS);
  }

  render(name: string, format: string | undefined): string {
    const { context } = this;
    if (context === undefined) {
      const help = ["call it inside a function"];
      throw failure({ code: "call-failed", message: "porter/render cannot be called while a helper loads", help });
    }
    const { text, secretRanges } = this.counted(() =>
      produce(this.run, this.jobFor(context, name, format), context, this.checks),
    );
    if (secretRanges.length > 0) context.resolver.taint();
    return text;
  }

  private jobFor({ resolver, rendering }: Context, name: string, named: string | undefined): Job {
    const { caller } = resolver;
    const partials = (caller && rendering?.partials) ?? this.partialsOfContext;
    const template = partials.require(name, caller?.source);
    const fileName = withoutPartialExtension(name);
    const guess: Guess = { fileName, naming: (format) => `(porter/render "${userText(name)}" :${format})` };
    return {
      content: { kind: "template", template, partials, delimiters: partials.delimiters },
      scope: caller?.scope ?? resolver.rootScope,
      format: named === undefined ? formatOfDestination(fileName) : oneOf(named, FORMAT_NAMES, "format"),
      guess: named === undefined ? guess : undefined,
      validate: this.run.options.validate !== false,
    };
  }

  private counted(render: () => Rendered): Rendered {
    checkDepth(this.depth + 1, "rendered files are");
    if (this.depth === 0) this.stepsTaken = 0;
    this.stepsTaken += STEPS_PER_FILE;
    const { steps } = currentLimits();
    if (this.stepsTaken > steps) throw limitFailure("steps", steps, "this call renders too many files");
    this.depth++;
    try {
      const rendered = render();
      this.stepsTaken += rendered.text.length / CHARS_PER_STEP;
      return rendered;
    } finally {
      this.depth--;
    }
  }
}
