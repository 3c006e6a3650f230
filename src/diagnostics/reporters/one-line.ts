// The reporters that give each diagnostic one line or one record.
import { type Diagnostic, inEnvs, noteText, placeText } from "../diagnostic.js";

/** The message with its notes and help, which these reporters have no other room for. */
function fullMessage({ message, notes, help }: Diagnostic): string {
  return [message, ...notes.map(noteText), ...help].join("; ");
}

export function shortLine(diagnostic: Diagnostic): string {
  const place = diagnostic.file === null ? "porter" : placeText(diagnostic);
  return `${place}: ${diagnostic.severity}[${diagnostic.code}]${inEnvs(diagnostic)}: ${fullMessage(diagnostic)}`;
}

export function short(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map((diagnostic) => `${shortLine(diagnostic)}\n`).join("");
}

export function json(diagnostics: readonly Diagnostic[]): string {
  const records = diagnostics.map((diagnostic) => {
    const { severity, code, file, line, column, env, envs } = diagnostic;
    const message = fullMessage(diagnostic) + (envs.length > 1 ? inEnvs(diagnostic) : "");
    return JSON.stringify({ severity, code, message, file, line, column, env });
  });
  return `[${records.join(",\n ")}]\n`;
}

export function github(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(workflowCommand).join("");
}

function workflowCommand(diagnostic: Diagnostic): string {
  const { severity, code, file, line, column } = diagnostic;
  const place =
    file === null ? "" : `file=${file.replace(/[%\r\n:,]/g, encodeURIComponent)},line=${line},col=${column},`;
  const message = (fullMessage(diagnostic) + inEnvs(diagnostic)).replace(/[%\r\n]/g, encodeURIComponent);
  return `::${severity} ${place}title=${code}::${message}\n`;
}
