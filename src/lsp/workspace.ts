// The open files, and the projects that they belong to.
import { dirname, join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { CancelSignal } from "../diagnostics/budget.js";
import { Source } from "../diagnostics/source.js";
import { diskHost } from "../host/disk.js";
import { isFile, isInside } from "../host/paths.js";
import { PROJECT_FILE } from "../project/project-file.js";
import type { Finding } from "./findings.js";
import type { ServerOptions, Surroundings } from "./inputs.js";
import { fileIn, type Question } from "./question.js";
import { ServedProject } from "./served-project.js";

interface OpenFile {
  readonly document: TextDocument;
  /** As the editor spells it. */
  readonly path: string;
  readonly realPath: string;
  projectFile: string | undefined;
}

function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export class Workspace {
  /** By URI, the one that was edited last at the end. */
  readonly files = new Map<string, OpenFile>();
  readonly projects = new Map<string, ServedProject>();
  private readonly buffers = new Map<string, TextDocument>();
  /** How the editor spells each project's real folder. */
  private readonly spellings = new Map<string, string>();
  private readonly surroundings: Surroundings;
  private readonly disk = diskHost();

  constructor(
    options: ServerOptions,
    signal: CancelSignal,
    private readonly onChange: () => void,
  ) {
    this.surroundings = { options, signal, buffers: this.buffers };
  }

  /** Also for a file that has just been opened. */
  edit(document: TextDocument): void {
    const path = pathOf(document.uri);
    if (path === undefined) return;
    const file: OpenFile = { document, path, realPath: this.disk.realPath(path), projectFile: undefined };
    this.files.delete(document.uri);
    this.files.set(document.uri, file);
    this.changed(file);
  }

  close({ uri }: TextDocument): void {
    const file = this.files.get(uri);
    this.files.delete(uri);
    if (file !== undefined) this.changed(file);
  }

  noticeDisk(): void {
    const haveMoved = this.findProjects();
    const changed = [...this.projects.values()].filter((project) => project.hasChangedOnDisk);
    for (const project of changed) project.invalidate();
    if (haveMoved || changed.length > 0) this.onChange();
  }

  check(): void {
    for (const project of this.projects.values()) project.check();
  }

  findingsIn(uri: string): Finding[] {
    const realPath = this.files.get(uri)?.realPath;
    const findings = [...this.projects.values()].flatMap(({ verdict }) => verdict.findings);
    return findings.filter(({ path }) => this.disk.realPath(path) === realPath);
  }

  /** Undefined for a file that is not open, or in no project. */
  ask<T>(uri: string, position: Position, reply: (question: Question) => T): T | undefined {
    this.noticeDisk();
    const file = this.files.get(uri);
    if (file === undefined) return undefined;
    const { document, realPath, projectFile } = file;
    const own = projectFile === undefined ? undefined : this.projects.get(projectFile);
    const project = [own, ...this.projects.values()].find((each) => each?.uses(realPath)) ?? own;
    const source = new Source(realPath, document.getText());
    return project?.withView((view) =>
      reply({ view, file: fileIn(view, source), offset: document.offsetAt(position) }),
    );
  }

  /** Each name under which the editor has the file open, or else the one that it would give it. */
  urisOf(path: string): string[] {
    const realPath = this.disk.realPath(path);
    const open = [...this.files].filter(([, file]) => file.realPath === realPath).map(([uri]) => uri);
    if (open.length > 0) return open;
    const [real, spelled] = [...this.spellings].findLast(([folder]) => isInside(path, folder)) ?? [];
    return [pathToFileURL(real && spelled ? join(spelled, relative(real, path)) : path).href];
  }

  uriOf(path: string): string {
    return this.urisOf(path).at(-1) ?? pathToFileURL(path).href;
  }

  private changed({ realPath }: OpenFile): void {
    this.buffers.clear();
    for (const file of this.files.values()) this.buffers.set(file.realPath, file.document);
    for (const project of this.projects.values()) if (project.uses(realPath)) project.invalidate();
    this.findProjects();
    this.onChange();
  }

  /** A project is served while a file in it, or one that it reads, is open. Tells whether one came or went. */
  private findProjects(): boolean {
    const files = [...this.files.values()];
    let haveMoved = false;
    for (const file of files) {
      file.projectFile = this.projectAbove(file.path, true) ?? this.projectAbove(file.realPath, false);
      if (file.projectFile === undefined || this.projects.has(file.projectFile)) continue;
      this.projects.set(file.projectFile, new ServedProject(file.projectFile, this.surroundings));
      haveMoved = true;
    }
    for (const [path, project] of this.projects) {
      const isWanted = files.some(({ projectFile, realPath }) => projectFile === path || project.uses(realPath));
      if (isWanted && this.exists(path)) continue;
      this.projects.delete(path);
      haveMoved = true;
    }
    return haveMoved;
  }

  /** In its real folder, from which `..` leads where it does for the command. */
  private projectAbove(path: string, isEditorsSpelling: boolean): string | undefined {
    const folder = dirname(path);
    if (folder === path) return undefined;
    const realFolder = this.disk.realPath(folder);
    const projectFile = join(realFolder, PROJECT_FILE);
    if (!this.exists(projectFile)) return this.projectAbove(folder, isEditorsSpelling);
    if (isEditorsSpelling && !this.spellings.has(realFolder)) this.spellings.set(realFolder, folder);
    return projectFile;
  }

  private exists(path: string): boolean {
    return this.buffers.has(path) || isFile(this.disk, path);
  }
}
