// What the names of an output and its template say about the program that will read it.
import type { WatchedJob } from "../watched.js";

/** An extension counts before another too, as in `config.edn.mustache`. */
const CLOJURE = /\.(?:edn|clj[cs]?|bb)(?:\.[a-z]+)?$/i;

export function namesOf({ dest, guess, content }: WatchedJob): string[] {
  const template = content.kind === "template" ? content.template.source.name : undefined;
  return [dest?.path, guess?.fileName, template].filter((name) => name !== undefined);
}

export function isClojureName(name: string): boolean {
  return CLOJURE.test(name);
}

/** Whether the output is EDN or Clojure. */
export function isClojure(job: WatchedJob): boolean {
  return job.format === "edn" || job.content.kind === "context" || namesOf(job).some(isClojureName);
}
