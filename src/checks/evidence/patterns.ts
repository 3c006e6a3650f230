// The files that a layer's path could name, were its tags filled in otherwise.
import { isAbsolute, join, sep } from "node:path";
import type { Host } from "../../host/host.js";
import { isFile, namesIn } from "../../host/paths.js";
import { layerFileOf } from "../../layers/file.js";
import type { FileRequest } from "../../layers/request.js";

const TAG = /\{\{.*?\}\}/;
/** Takes the place of a tag, whose own text may hold a `/`. No path has it. */
const HOLE = "\ufffc";

export interface Fit {
  readonly path: string;
  /** What stands in the place of each tag. */
  readonly fillings: readonly string[];
}

export function hasTags({ pattern }: FileRequest): boolean {
  return pattern !== undefined && TAG.test(pattern);
}

export function filesFitting(host: Host, request: FileRequest): Fit[] {
  if (!hasTags(request)) return [];
  const pattern = withHoles(host, request);
  let paths = [isAbsolute(pattern) ? sep : "."];
  for (const part of pattern.split(sep)) {
    const matcher = matcherOf(part);
    const namesFor = (folder: string): string[] =>
      part.includes(HOLE) ? namesIn(host, folder).filter((name) => matcher.test(name)) : [part];
    paths = paths.flatMap((folder) => namesFor(folder).map((name) => join(folder, name)));
  }
  return paths
    .filter((path) => isFile(host, path))
    .map((path) => ({ path, fillings: fillingsOf(host, request, path) }));
}

/** What stands in `path` in the place of each tag of the request's pattern. */
export function fillingsOf(host: Host, request: FileRequest, path: string): string[] {
  return (
    matcherOf(join(withHoles(host, request)))
      .exec(join(path))
      ?.slice(1) ?? []
  );
}

function withHoles(host: Host, request: FileRequest): string {
  return layerFileOf(host, { ...request, path: (request.pattern ?? "").split(TAG).join(HOLE) }).path;
}

/** `.yaml` and `.yml` are taken as one, since people mix them up. */
function matcherOf(pattern: string): RegExp {
  const escaped = pattern.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(/\.ya?ml$/, ".ya?ml");
  return new RegExp(`^${escaped.replace(/\ufffc+/g, "(.+?)")}$`);
}
