import { checkTextLength } from "../diagnostics/budget.js";

/** Concatenation costs a node for each part until the text is flattened, so it is flattened in chunks. */
const CHUNK_LENGTH = 16 * 1024;

/** Joins many small parts in little memory, under the `output-bytes` limit. */
export class TextBuilder {
  private done = "";
  private parts: string[] = [];
  private chunkEnd = CHUNK_LENGTH;
  length = 0;

  add(text: string): void {
    this.length += text.length;
    this.parts.push(text);
    if (this.length > this.chunkEnd) this.flush();
  }

  toString(): string {
    this.flush();
    return this.done;
  }

  private flush(): void {
    checkTextLength(this.length);
    this.done += this.parts.join("");
    this.parts = [];
    this.chunkEnd = this.length + CHUNK_LENGTH;
  }
}
