import { plainText } from "../edn/print.js";
import { wellFormed } from "./characters.js";
import type { Format } from "./format.js";

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function escapeHtml(text: string): string {
  return wellFormed(text).replace(/[&<>"']/g, (char) => ENTITIES[char] ?? char);
}

/** Mustache's own escaping, the same in every place. */
export const html: Format = {
  extensions: [".html", ".htm"],
  fill: (draft) => draft.fill(0, draft.text.length, escapeHtml),
  encode: (value) => `${escapeHtml(plainText(value))}\n`,
};
