// An optional layer that is absent, beside a file that was surely meant to be it: prod.edn for :production.
import { layerFileOf } from "../../layers/file.js";
import type { FileRequest } from "../../layers/request.js";
import type { CheckMaker } from "../check.js";
import type { Evidence } from "../evidence/evidence.js";
import { filesFitting, fillingsOf } from "../evidence/patterns.js";
import { isMuchLike } from "../evidence/slips.js";

export const unreadLayer: CheckMaker = (evidence) => ({
  finish() {
    const { host, files } = evidence.run;
    if (files.absent.size === 0) return;
    for (const context of evidence.contexts) {
      for (const request of context.requests) {
        if (request.kind !== "file") continue;
        const { path } = layerFileOf(host, request);
        const meant = files.absent.has(path) ? misnamedFile(evidence, request, path) : undefined;
        if (meant === undefined) continue;
        context.warn({
          code: "unread-layer",
          message: `there is no ${path}, and nothing reads ${meant}`,
          span: request.span,
          help: [`rename ${meant} to ${path}`],
        });
      }
    }
  },
});

function misnamedFile({ run, layers, review }: Evidence, request: FileRequest, absent: string): string | undefined {
  const wanted = fillingsOf(run.host, request, absent);
  const loaded = new Set(layers.fileRequests().map((each) => layerFileOf(run.host, each).path));
  const isOfAnother = (name: string): boolean => review.otherEnvs?.includes(name) === true;
  const isMeant = (name: string, at: number): boolean => !isOfAnother(name) && isMuchLike(name, wanted[at] ?? "");
  const fits = filesFitting(run.host, request).filter(({ path }) => !loaded.has(path));
  return fits.find(({ fillings }) => fillings.length > 0 && fillings.every(isMeant))?.path;
}
