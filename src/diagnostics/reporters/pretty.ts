import {
  type Diagnostic,
  type DiagnosticNote,
  type Excerpt,
  inEnvs,
  noteText,
  placeText,
  type Validity,
} from "../diagnostic.js";

export type Style = "red" | "yellow" | "blue" | "bold";
export type Paint = (style: Style, text: string) => string;

/** Later notes give their place alone. */
const NOTES_WITH_EXCERPT = 4;
const TWO_COLUMNS_WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g;

export function pretty(diagnostics: readonly Diagnostic[], validity: Validity, paint: Paint): string {
  const blocks = diagnostics.map((diagnostic) => block(diagnostic, paint));
  return [...blocks, ...summary(validity)].join("\n");
}

function block(diagnostic: Diagnostic, paint: Paint): string {
  const { severity, code, message, envs, notes, help } = diagnostic;
  const colour = severity === "error" ? "red" : "yellow";
  const widest = [diagnostic, ...notes.slice(0, NOTES_WITH_EXCERPT)].map(({ line }) => String(line ?? "").length);
  const margin = " ".repeat(Math.max(...widest));
  const aside = (label: string, text: string): string => `${margin} ${paint("blue", "=")} ${label}: ${text}`;

  const lines = [`${paint(colour, `${severity}[${code}]`)}: ${paint("bold", message)}`];
  if (diagnostic.file !== null)
    lines.push(`${margin}${paint("blue", "-->")} ${placeText(diagnostic)}${inEnvs(diagnostic)}`);
  else if (envs.length > 0) lines.push(aside("in", envs.join(", ")));
  lines.push(...excerptLines(diagnostic, margin, colour, paint));
  notes.forEach((note, index) => {
    lines.push(aside("note", noteText(note)));
    if (index < NOTES_WITH_EXCERPT) lines.push(...excerptLines(note, margin, "blue", paint));
  });
  for (const line of help) lines.push(aside("help", line));
  return `${lines.join("\n")}\n`;
}

function excerptLines({ excerpt, line }: DiagnosticNote, margin: string, colour: Style, paint: Paint): string[] {
  if (excerpt === null) return [];
  return [
    `${paint("blue", `${String(line).padStart(margin.length)} |`)} ${excerpt.text}`.trimEnd(),
    `${paint("blue", `${margin} |`)} ${paint(colour, marker(excerpt))}`,
  ];
}

function marker({ text, start, end }: Excerpt): string {
  const width = (part: string): number => part.replace(/\p{M}/gu, "").replace(TWO_COLUMNS_WIDE, "..").length;
  return " ".repeat(width(text.slice(0, start))) + "^".repeat(Math.max(1, width(text.slice(start, end))));
}

/** The Clojure tool's closing lines, which scripts written for it look for. */
function summary({ emptyPaths, brokenPaths }: Validity): string[] {
  let text = "";
  if (emptyPaths.length > 0) text += `Empty paths #{${emptyPaths.join(" ")}}\n`;
  if (brokenPaths.length > 0) text += `Broken paths #{${brokenPaths.map((tag) => JSON.stringify(tag)).join(" ")}}\n`;
  return text === "" ? [] : [`Invalid input\n${text}`];
}
