// Makes the text of one output.
import type { Checks } from "../checks/checks.js";
import { checkTextLength } from "../diagnostics/budget.js";
import type { Run } from "../run/run.js";
import { fillTemplate } from "./fill-template.js";
import type { Context, Job, Rendered } from "./job.js";
import { encodePart } from "./part-of-context.js";
import { contextText } from "./whole-context.js";

export function produce(run: Run, job: Job, context: Context, checks: Checks | undefined): Rendered {
  const make = (): Rendered => {
    const rendered = render(run, job, context, checks);
    checkTextLength(Buffer.byteLength(rendered.text));
    return rendered;
  };
  return checks === undefined ? make() : checks.watchOutput(job, make);
}

function render(run: Run, job: Job, context: Context, checks: Checks | undefined): Rendered {
  const { content } = job;
  switch (content.kind) {
    case "template":
      return fillTemplate(run, content, job, context, checks);
    case "value":
      return encodePart(run, content, job, context, checks);
    case "context":
      return { text: contextText(context, job.format, (problem) => run.report.warn(problem)), secretRanges: [] };
  }
}
