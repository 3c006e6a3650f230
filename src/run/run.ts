import { type Layer, layerMap, readEdnLayer } from "../context/layer.js";
import { asFailure, withLimits } from "../diagnostics/budget.js";
import { Failure } from "../diagnostics/problem.js";
import { Report } from "../diagnostics/report.js";
import type { Source } from "../diagnostics/source.js";
import { layerFormatOf } from "../formats/names.js";
import { readDocument } from "../formats/readers/readers.js";
import type { Audit } from "../generate/audit.js";
import { Files } from "../host/files.js";
import type { Delimiters, ParsedTemplate } from "../template/nodes.js";
import { parseTemplate } from "../template/parse.js";
import { limitsOf } from "./option-values.js";
import type { ContextOptions } from "./options.js";

/** A pipe has no name to go by. No EDN layer starts like this, with a colon straight after a string. */
const STARTS_AS_JSON = /^\s*\{\s*"[^"]*":/;

/** One command or library call: the files that it has read, each parsed once, and the problems that it has met. */
export class Run {
  readonly report: Report;
  /** Set by `check`, to learn what the outputs use. */
  audit: Audit | undefined;
  /** Called before temporary files are made. */
  beforeWriting: (() => void) | undefined;
  /** The exit status of a command that failed under `exec`. */
  commandStatus: number | undefined;
  private readonly parsed = new Map<string, Layer | ParsedTemplate | Failure>();

  constructor(
    private readonly options: Pick<ContextOptions, "limit" | "showSecrets">,
    readonly files: Files = new Files(),
  ) {
    this.report = new Report(options.showSecrets);
  }

  /** Does `work` under the run's limits. A failure ends up in `report`. */
  perform<T>(work: () => T): T | undefined {
    return this.report.attempt(() => withLimits(limitsOf(this.options.limit), work));
  }

  layer(path: string, secret: boolean): Layer {
    return this.once(`layer ${secret} ${path}`, () => {
      const named = layerFormatOf(path);
      const source = this.files.read(path, { kind: named === "edn" ? "edn" : "data", limit: "context-bytes", secret });
      const format = named === "edn" && this.files.pipes.has(path) && STARTS_AS_JSON.test(source.text) ? "json" : named;
      if (format === "edn") return readEdnLayer(source);
      const map = layerMap(readDocument(format, source));
      return { map, name: source.name, effect: "merge", literal: true, secret };
    });
  }

  template(path: string, delimiters: Delimiters): ParsedTemplate {
    return this.once(`template ${delimiters.join(" ")} ${path}`, () =>
      parseTemplate(this.templateSource(path), delimiters),
    );
  }

  templateSource(path: string): Source {
    return this.files.read(path, { kind: "template", limit: "template-bytes" });
  }

  private once<T extends Layer | ParsedTemplate>(key: string, make: () => T): T {
    let result = this.parsed.get(key);
    if (result === undefined) {
      try {
        result = make();
      } catch (caught) {
        result = asFailure(caught);
      }
      this.parsed.set(key, result);
    }
    if (result instanceof Failure) throw result;
    // The key's first word says which of the two it is.
    return result as T;
  }
}
