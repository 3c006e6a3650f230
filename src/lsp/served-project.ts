// One project between edits: its last verdict, the view that answers questions, and the last good text of its files.
import { DiagnosticSeverity } from "vscode-languageserver/node";
import { type Verdict, verdictOn } from "./findings.js";
import { Inputs, type Surroundings } from "./inputs.js";
import { openView } from "./open-view.js";
import type { View } from "./view.js";

export class ServedProject {
  verdict: Verdict = { findings: [], notices: [], isWhole: false };
  private isChecked = false;
  private checkInputs: Inputs | undefined;
  private kept: { readonly view: View | undefined; readonly inputs: Inputs } | undefined;
  private readonly lastGood = new Map<string, Buffer>();

  constructor(
    readonly projectFile: string,
    private readonly surroundings: Surroundings,
  ) {}

  uses(realPath: string): boolean {
    return this.checkInputs?.includes(realPath) === true || this.kept?.inputs.includes(realPath) === true;
  }

  get hasChangedOnDisk(): boolean {
    return (this.isChecked && this.checkInputs?.haveChangedOnDisk) || this.kept?.inputs.haveChangedOnDisk === true;
  }

  invalidate(): void {
    this.isChecked = false;
    this.kept = undefined;
  }

  /** Does nothing if nothing has changed. */
  check(): void {
    if (this.isChecked) return;
    const inputs = new Inputs(this.surroundings);
    this.verdict = verdictOn(this.projectFile, inputs);
    this.checkInputs = inputs;
    this.isChecked = true;

    const { findings, isWhole } = this.verdict;
    const errors = findings.filter(({ diagnostic }) => diagnostic.severity === DiagnosticSeverity.Error);
    const suspects = new Set(isWhole ? [] : errors.map(({ path }) => path));
    for (const [path, bytes] of inputs.contents) if (!suspects.has(path)) this.lastGood.set(path, bytes);
  }

  /** Undefined if there is no project file that can be read, and there never was. */
  withView<T>(work: (view: View) => T): T | undefined {
    if (this.kept === undefined) {
      const inputs = new Inputs(this.surroundings);
      this.kept = { view: openView(this.projectFile, inputs, this.lastGood), inputs };
    }
    const { view } = this.kept;
    try {
      return view?.run.perform(() => work(view));
    } catch (caught) {
      // A value that was being resolved is left half done.
      this.kept = undefined;
      throw caught;
    }
  }
}
