import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";
import { sha256 } from "./encoding.js";

export const dnsFunctions = defineFunctions({ "(porter/dns-name text)": dnsName });

const LONGEST_LABEL = 63;
const HASH_LENGTH = 8;

function dnsName(call: Call): string {
  const text = call.text(0);
  const unaccented = text.normalize("NFKD").replace(/\p{Mark}/gu, "");
  const label = withoutOuterHyphens(unaccented.toLowerCase().replace(/[^a-z0-9-]+/g, "-"));
  if (label === "") throw call.refuse(call.value(0), "text with a letter from a to z or a digit in it");
  if (label.length <= LONGEST_LABEL) return label;
  const start = withoutOuterHyphens(label.slice(0, LONGEST_LABEL - HASH_LENGTH - 1));
  return `${start}-${sha256(text).slice(0, HASH_LENGTH)}`;
}

function withoutOuterHyphens(text: string): string {
  return /[^-](?:.*[^-])?/.exec(text)?.[0] ?? "";
}
