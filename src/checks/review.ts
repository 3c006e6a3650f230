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
  /** The project's environments that this run leaves out. */
  readonly otherEnvs?: readonly string[];
  /** Whether those may have templates that this run does not see. */
  readonly hasOtherOutputs?: boolean;
}

export const FULL_REVIEW: Review = { overrides: true, sections: true, everything: true };
