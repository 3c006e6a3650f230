// `porter lsp`: the protocol's requests, each with the function that answers it.
import {
  CodeActionKind,
  type Connection,
  ErrorCodes,
  type Location,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Cancelled } from "../diagnostics/budget.js";
import { packageVersion } from "../host/package.js";
import { completion } from "./answers/completion.js";
import { definition } from "./answers/definition.js";
import { quickFixes } from "./answers/fixes.js";
import { hover } from "./answers/hover.js";
import { references } from "./answers/references.js";
import { faultText } from "./findings.js";
import type { ServerOptions } from "./inputs.js";
import type { Place } from "./places.js";
import { Publisher } from "./publisher.js";
import type { Question } from "./question.js";
import { Scheduler } from "./scheduler.js";
import { openTransport } from "./transport.js";
import { Workspace } from "./workspace.js";

const DISK_POLL_MS = 400;

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  completionProvider: { triggerCharacters: [".", ":", "{"] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Never settles: the connection ends the process, at the editor's `exit` or the end of stdin. */
export function serve(options: ServerOptions): Promise<never> {
  return new Promise(() => new Server(options).listen());
}

class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly connection: Connection;
  private readonly scheduler: Scheduler;
  private readonly workspace: Workspace;
  private readonly publisher: Publisher;
  private isShutDown = false;

  constructor(options: ServerOptions) {
    const { connection, hasInput } = openTransport(() => this.scheduler.postpone());
    this.connection = connection;
    this.scheduler = new Scheduler(() => this.check(), hasInput);
    this.workspace = new Workspace(options, this.scheduler.signal, () => this.scheduler.checkSoon());
    this.publisher = new Publisher(connection, this.workspace);
  }

  listen(): void {
    const { connection, documents, workspace } = this;
    const poll = setInterval(() => workspace.noticeDisk(), DISK_POLL_MS);
    connection.onInitialize(() => ({
      capabilities: CAPABILITIES,
      serverInfo: { name: "porter", version: packageVersion() },
    }));
    connection.onShutdown(() => {
      this.isShutDown = true;
      clearInterval(poll);
      this.scheduler.stop();
    });

    documents.onDidChangeContent(({ document }) => workspace.edit(document));
    documents.onDidClose(({ document }) => workspace.close(document));
    documents.onDidSave(() => workspace.noticeDisk());
    connection.onDidChangeWatchedFiles(() => workspace.noticeDisk());
    this.answerQuestions();
    documents.listen(connection);
    connection.listen();
  }

  private answerQuestions(): void {
    const { connection, workspace } = this;
    const located = (places: readonly Place[]): Location[] =>
      places.map(({ path, range }) => ({ uri: workspace.uriOf(path), range }));

    connection.onHover((params) =>
      this.ask(params, (question) => {
        const found = hover(question);
        return found && { contents: { kind: MarkupKind.Markdown, value: found.markdown }, range: found.range };
      }),
    );
    connection.onDefinition((params) => this.ask(params, (question) => located(definition(question))));
    connection.onReferences((params) =>
      this.ask(params, (question) => {
        const declarations = params.context?.includeDeclaration ? definition(question) : [];
        return located([...declarations, ...references(question)]);
      }),
    );
    connection.onCompletion((params) => this.ask(params, completion));
    connection.onCodeAction(({ textDocument: { uri }, range, context }) => {
      if (context.only?.includes(CodeActionKind.QuickFix) === false) return [];
      // A fix for older text would spoil the file.
      this.answer(() => this.check());
      const findings = workspace.findingsIn(uri);
      if (findings.length === 0) return [];
      return this.ask({ textDocument: { uri }, position: range.start }, (question) =>
        quickFixes(question, uri, range, findings),
      );
    });
  }

  private ask<T>({ textDocument, position }: TextDocumentPositionParams, reply: (asked: Question) => T): T | null {
    return this.answer(() => this.workspace.ask(textDocument.uri, position, reply) ?? null);
  }

  private answer<T>(work: () => T): T {
    if (this.isShutDown) throw new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
    try {
      return this.scheduler.answer(work);
    } catch (caught) {
      if (caught instanceof Cancelled) throw new ResponseError(LSPErrorCodes.ContentModified, "the editor moved on");
      throw new ResponseError(ErrorCodes.InternalError, faultText(caught));
    }
  }

  private check(): void {
    if (this.isShutDown) return;
    try {
      this.workspace.check();
      this.publisher.publish();
    } catch (caught) {
      if (caught instanceof Cancelled) throw caught;
      this.connection.console.error(faultText(caught));
    }
  }
}
