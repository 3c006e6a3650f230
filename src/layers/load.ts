import { type Layer, layerAt } from "../context/layer.js";
import { secretFacts } from "../context/secret-facts.js";
import { asFailure } from "../diagnostics/budget.js";
import { gather, placedAt } from "../diagnostics/gather.js";
import type { Run } from "../run/run.js";
import { commandLayer } from "./command.js";
import { fileLayer, layerFileOf } from "./file.js";
import { dataLayer, envLayer } from "./flags.js";
import { withHelmNulls } from "./helm-nulls.js";
import type { CommandRequest, FileRequest, LayerRequest, LoadedLayer } from "./request.js";
import { IN_DATA_FLAGS, inBrokenLayers, speaksOfSecrets } from "./unread-secrets.js";

/** From the lowest to the highest. Throws the problems of all of them together. */
export function loadLayers(run: Run, requests: readonly LayerRequest[]): Layer[] {
  const { secrets, gaps } = run.report;
  const loader = new Loader(run);
  const { layers } = loader;
  try {
    gather(requests.map((request) => () => loader.add(request)));
  } catch (caught) {
    const failed = asFailure(caught);
    secrets.learn(() => inBrokenLayers(layers, failed.problems, loader.secretsUnread > 0));
    throw failed;
  } finally {
    secrets.learn(() => secretFacts(layers));
  }
  const env = requests.find((request) => request.kind === "env")?.name;
  for (const { lacks } of layers) if (lacks !== undefined) gaps.add(lacks, env);
  return [...layers];
}

class Loader {
  readonly layers: LoadedLayer[] = [];
  /** How many secrets layers have failed. */
  secretsUnread = 0;
  private hasHelmLayer = false;

  constructor(private readonly run: Run) {}

  add(request: LayerRequest): void {
    if (request.kind === "data") this.layers.push(dataLayer(request));
    else if (request.kind === "env") this.layers.push(envLayer(request));
    else this.addSourced(request);
  }

  private addSourced(request: FileRequest | CommandRequest): void {
    const { run } = this;
    const { secret, at } = request;
    let layer = this.read(request);
    if (layer === undefined) {
      if (secret) run.report.secrets.learn(() => IN_DATA_FLAGS);
      return;
    }
    const { format } = request.kind === "file" ? layerFileOf(run.host, request) : request;
    if (format === "helm") {
      layer = withHelmNulls(layer, !this.hasHelmLayer);
      this.hasHelmLayer = true;
    }
    this.layers.push(at === undefined ? layer : layerAt(layer, at));
  }

  /** Undefined for an optional layer that is not there. */
  private read(request: FileRequest | CommandRequest): Layer | undefined {
    try {
      return placedAt(request.span, () =>
        request.kind === "file" ? fileLayer(this.run, request) : commandLayer(this.run, request),
      );
    } catch (caught) {
      if (request.secret || (request.kind === "file" && speaksOfSecrets(this.run, request))) this.secretsUnread++;
      throw caught;
    }
  }
}
