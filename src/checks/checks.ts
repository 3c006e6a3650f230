// The warnings of one run: what they watch while outputs are made, and what they say at the end.
import type { Resolver } from "../context/resolver.js";
import type { Run } from "../run/run.js";
import type { RenderSettings } from "../template/render.js";
import { Audit } from "./audit.js";

/** How far to look. The values that the outputs use are always looked at. */
export interface Review {
  /** Also overrides and marks, as `build` and `check` do. */
  readonly overrides?: boolean;
  /** Also sections that no environment has. That can be known only when all environments are there. */
  readonly sections?: boolean;
  /** Also all that no output needs, as `check` does. */
  readonly everything?: boolean;
  /** Also every key that nothing reads. */
  readonly unused?: boolean;
}

export const FULL_REVIEW: Review = { overrides: true, sections: true, everything: true };

export class Checks {
  private readonly audit: Audit | undefined;

  constructor(
    run: Run,
    private readonly review: Review,
  ) {
    this.audit = review.everything ? new Audit(run.report) : undefined;
  }

  /** Whether each location that is read must be marked. */
  get tracksUse(): boolean {
    return this.audit !== undefined;
  }

  get onSection(): RenderSettings["onSection"] {
    return this.audit?.noteSection;
  }

  noteContext(env: string | undefined, resolver: Resolver): void {
    this.audit?.noteContext(env, resolver);
  }

  /** `namedPaths` are those that the templates name, as EDN text. */
  finish(namedPaths: ReadonlySet<string>): void {
    this.audit?.warn(this.review.unused === true, namedPaths);
  }
}
