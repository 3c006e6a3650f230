// The layers of all environments, those that this run leaves out too. A key that one of them has is no slip.
import { writtenAt } from "../../context/history.js";
import { type Layer, layerAt, layerMap, readEdnLayer } from "../../context/layer.js";
import { formsIn } from "../../context/marks.js";
import { keyName, type Step } from "../../context/path.js";
import { currentLimits } from "../../diagnostics/budget.js";
import { Source } from "../../diagnostics/source.js";
import { ArrayMap } from "../../edn/collections.js";
import type { Value } from "../../edn/values.js";
import { layerFormatOf } from "../../formats/names.js";
import { readDocument } from "../../formats/readers/readers.js";
import { decode } from "../../host/decode.js";
import { errorCode } from "../../host/system-error.js";
import { layerFileOf } from "../../layers/file.js";
import type { FileRequest } from "../../layers/request.js";
import type { Run } from "../../run/run.js";
import { type ContextRecord, ifKnown } from "./context-record.js";
import { filesFitting } from "./patterns.js";

/** Ask only when there is something to judge: it may read files. */
export class KnownLayers {
  private layers: Layer[] | undefined;
  private keyNames: Set<string> | undefined;

  constructor(
    private readonly run: Run,
    private readonly contexts: readonly ContextRecord[],
  ) {}

  all(): readonly Layer[] {
    this.layers ??= [
      ...new Set(this.contexts.flatMap(({ resolver }) => resolver.layers)),
      ...this.ofOtherEnvironments(),
    ];
    return this.layers;
  }

  havePath(steps: readonly Step[]): boolean {
    return writtenAt(this.all(), steps).length > 0;
  }

  /** Whether any map in any of them has a key of this name. */
  haveKeyNamed(name: string): boolean {
    if (this.keyNames === undefined) {
      const names = new Set<string>();
      const visit = (form: Value): void => {
        if (form instanceof ArrayMap) for (const key of form.keyList) names.add(keyName(key));
        formsIn(form).forEach(visit);
      };
      for (const { map } of this.all()) visit(map);
      this.keyNames = names;
    }
    return this.keyNames.has(name);
  }

  fileRequests(): FileRequest[] {
    return this.contexts.flatMap(({ requests }) => requests.filter((request) => request.kind === "file"));
  }

  /** The files that fit a layer's path, such as `ctx/{{:env}}.edn`, and that this run did not load. */
  private ofOtherEnvironments(): Layer[] {
    const { host } = this.run;
    const requests = this.fileRequests();
    const seen = new Set(requests.map((request) => layerFileOf(host, request).path));
    const layers: Layer[] = [];
    for (const request of new Map(requests.map((each) => [each.pattern, each])).values()) {
      for (const { path } of filesFitting(host, request)) {
        const layer = seen.has(path) ? undefined : ifKnown(() => this.read(path, request));
        seen.add(path);
        if (layer !== undefined) layers.push(request.at === undefined ? layer : layerAt(layer, request.at));
      }
    }
    return layers;
  }

  /** Past the run's files, since it is no input: it is in no depfile, and its faults are not this run's. */
  private read(path: string, request: FileRequest): Layer | undefined {
    const { host } = this.run;
    const bytes = readable(() => host.read(path, currentLimits()["context-bytes"]))?.bytes;
    if (bytes === undefined) return undefined;
    const source = decode(bytes, (text) => new Source(path, text, "data", request.secret));
    const format = layerFileOf(host, request).format ?? layerFormatOf(path);
    if (format === "edn") return readEdnLayer(source);
    const map = layerMap(readDocument(format, source));
    return { map, name: path, effect: "merge", literal: true, secret: request.secret };
  }
}

function readable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (caught) {
    if (errorCode(caught) === undefined) throw caught;
    return undefined;
  }
}
