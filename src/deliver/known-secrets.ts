import { secretFacts } from "../context/secret-facts.js";
import { secretTexts } from "../context/secret-texts.js";
import type { Context } from "../pipeline/job.js";

/** The secrets that the layers spell out, and the values that take their place or give way to them. */
export function knownSecrets(contexts: readonly Context[]): string[] {
  const texts = contexts.flatMap(({ resolver: { layers } }) => [
    ...secretTexts(layers),
    ...(secretFacts(layers).texts ?? []),
  ]);
  return [...new Set(texts)];
}
