import { asFailure } from "../diagnostics/budget.js";
import { Failure } from "../diagnostics/problem.js";

/** Does each piece of work once. One that failed fails again, with the same problems. */
export class Outcomes<T extends object> {
  private readonly known = new Map<string, T | Failure>();

  once(key: string, make: () => T): T {
    let outcome = this.known.get(key);
    if (outcome === undefined) {
      try {
        outcome = make();
      } catch (caught) {
        outcome = asFailure(caught);
      }
      this.known.set(key, outcome);
    }
    if (outcome instanceof Failure) throw outcome;
    return outcome;
  }
}
