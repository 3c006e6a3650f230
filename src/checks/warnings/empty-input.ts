// A pipe that gave no bytes, as when the command behind it failed.
import { isEmptyPipe, layerFileOf } from "../../layers/file.js";
import { fileName } from "../../run/files.js";
import type { CheckMaker } from "../check.js";

export const emptyInput: CheckMaker = (evidence) => ({
  finish() {
    const { run } = evidence;
    // An empty pipe of secrets is an error, and has been reported.
    if (!evidence.outputsAreComplete && evidence.contexts.length === 0) return;
    for (const path of run.files.pipes.keys()) {
      if (!isEmptyPipe(run, path)) continue;
      const layer = evidence.layers.fileRequests().find((request) => layerFileOf(run.host, request).path === path);
      const ifMeant = layer === undefined ? "" : "; if the layer is meant to be empty, have it print {}";
      run.report.warn({
        code: "empty-input",
        message: `${fileName(path)} gave no bytes`,
        span: layer?.span,
        help: [`look for a failure of the command that writes to it${ifMeant}`],
      });
    }
  },
});
