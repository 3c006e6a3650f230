// `check`: a broken value that no output needs. The warning has the code that the error would have.
import { asSeenBy } from "../../context/blame.js";
import { ownContainer } from "../../context/containers.js";
import { settle } from "../../context/settle.js";
import { asFailure } from "../../diagnostics/budget.js";
import type { CheckMaker } from "../check.js";
import { dottedPath } from "../evidence/paths.js";

export const brokenValue: CheckMaker = ({ review, contexts, run }) => ({
  finish() {
    for (const context of review.everything ? contexts : []) {
      // A missing value that something tests for is no fault; one that nothing reads can only be a mistake.
      const unread = context.resolveAll().filter(({ wasRead, setting }) => !wasRead && setting.inherited === undefined);
      for (const location of unread) {
        if (run.report.stopped || ownContainer(location) !== undefined) continue;
        try {
          settle(location.value, context.resolver, "missing");
        } catch (caught) {
          for (const problem of asFailure(caught).problems) {
            const span = problem.span ?? location.setting.span;
            context.warn(asSeenBy(location, { ...problem, span, paths: [dottedPath(location)] }));
          }
        }
      }
    }
  },
});
