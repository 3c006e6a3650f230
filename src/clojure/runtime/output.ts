// Where printing goes. Like the budget, it belongs to the call in progress.
import { TextBuilder } from "../../edn/text-builder.js";

type Sink = (text: string) => void;

let sink: Sink = () => {};

/** Prints to the sandbox, or into the innermost `with-out-str`. */
export function writeOut(text: string): void {
  sink(text);
}

export function withOutput<T>(target: Sink, work: () => T): T {
  const outer = sink;
  sink = target;
  try {
    return work();
  } finally {
    sink = outer;
  }
}

/** What `work` prints. */
export function captureOutput(work: () => void): string {
  const out = new TextBuilder();
  withOutput((text) => out.add(text), work);
  return out.toString();
}
