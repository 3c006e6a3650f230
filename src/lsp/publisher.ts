// Keeps the editor's diagnostics the same as the projects' findings.
import type { Connection, Diagnostic } from "vscode-languageserver/node";
import type { Finding } from "./findings.js";
import type { Workspace } from "./workspace.js";

export class Publisher {
  /** What the editor has, by URI, as JSON. */
  private sent = new Map<string, string>();
  private said = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  /** An open file hears after each edit, even if its diagnostics are the same. */
  publish(): void {
    const { connection, workspace } = this;
    const wanted = this.diagnosticsByUri();
    const sent = new Map<string, string>();
    for (const uri of new Set([...this.sent.keys(), ...wanted.keys(), ...workspace.files.keys()])) {
      const version = workspace.files.get(uri)?.document.version;
      const params = { uri, version, diagnostics: [...(wanted.get(uri)?.values() ?? [])] };
      const json = JSON.stringify(params);
      if (json !== this.sent.get(uri)) connection.sendDiagnostics(params);
      if (wanted.has(uri) || version !== undefined) sent.set(uri, json);
    }
    this.sent = sent;

    const notices = new Set([...workspace.projects.values()].flatMap(({ verdict }) => verdict.notices));
    for (const notice of notices) if (!this.said.has(notice)) connection.console.info(notice);
    this.said = notices;
  }

  /** Projects that share a file may find the same in it. */
  private diagnosticsByUri(): Map<string, Map<string, Diagnostic>> {
    const known = new Map<string, string[]>();
    const urisOf = (path: string): string[] => {
      const uris = known.get(path) ?? this.workspace.urisOf(path);
      known.set(path, uris);
      return uris;
    };
    const byUri = new Map<string, Map<string, Diagnostic>>();
    for (const finding of [...this.workspace.projects.values()].flatMap(({ verdict }) => verdict.findings)) {
      const diagnostic = withNotes(finding, urisOf);
      const key = JSON.stringify([diagnostic.range, diagnostic.message]);
      for (const uri of urisOf(finding.path)) byUri.set(uri, (byUri.get(uri) ?? new Map()).set(key, diagnostic));
    }
    return byUri;
  }
}

function withNotes({ diagnostic, notes }: Finding, urisOf: (path: string) => string[]): Diagnostic {
  const relatedInformation = notes.flatMap(({ path, range, message }) =>
    urisOf(path).map((uri) => ({ location: { uri, range }, message })),
  );
  return notes.length === 0 ? diagnostic : { ...diagnostic, relatedInformation };
}
