import { checkTextLength, currentLimits } from "../diagnostics/budget.js";

/** Parts are joined in batches, so that an array of millions of tiny ones never outgrows the text itself. */
const MOST_PARTS = 64 * 1024;

/** Joins many small parts in little memory, under the `output-bytes` limit. */
export class TextBuilder {
  private done = "";
  private parts: string[] = [];
  private readonly limit = currentLimits()["output-bytes"];
  length = 0;

  add(text: string): void {
    this.length += text.length;
    if (this.length > this.limit) checkTextLength(this.length);
    if (this.parts.push(text) >= MOST_PARTS) this.flush();
  }

  toString(): string {
    this.flush();
    return this.done;
  }

  private flush(): void {
    this.done += this.parts.join("");
    this.parts = [];
  }
}
