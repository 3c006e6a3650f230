import { dirname, join } from "node:path";
import { failure } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { userText } from "../diagnostics/user-text.js";
import { isFile, isInside, namesIn } from "../host/paths.js";
import { isList, listOf } from "../run/option-values.js";
import type { ContextOptions } from "../run/options.js";
import type { Run } from "../run/run.js";
import type { Delimiters, ParsedTemplate } from "../template/nodes.js";
import { parseTemplate } from "../template/parse.js";
import { templateFile } from "./template-file.js";

const EXTENSION = ".mustache";

export interface PartialPlaces {
  /** In the order in which they are searched. */
  readonly folders: readonly string[];
  /** Partials given as text, which come before any file. */
  readonly texts: Readonly<Record<string, string>>;
}

/** The `partials` option, after the folders that come before it. */
export function partialPlaces(first: readonly string[], given: ContextOptions["partials"] = []): PartialPlaces {
  return isList(given) ? { folders: [...first, ...listOf(given)], texts: {} } : { folders: first, texts: given };
}

export function withoutPartialExtension(name: string): string {
  return name.endsWith(EXTENSION) ? name.slice(0, -EXTENSION.length) : name;
}

/** Finds the partials of one template. */
export class Partials {
  private readonly found = new Map<string, ParsedTemplate | undefined>();
  /** Where each partial from a file is, so that it can name its own neighbours. */
  private readonly foldersOf = new Map<Source, string>();

  constructor(
    private readonly run: Run,
    private readonly places: PartialPlaces,
    readonly delimiters: Delimiters,
  ) {}

  find(name: string, from: Source | undefined): ParsedTemplate | undefined {
    const beside = from && this.foldersOf.get(from);
    const key = `${beside ?? ""}\0${name}`;
    if (!this.found.has(key)) this.found.set(key, this.load(name, beside));
    return this.found.get(key);
  }

  require(name: string, from: Source | undefined): ParsedTemplate {
    const partial = this.find(name, from);
    if (partial !== undefined) return partial;
    const { folders, texts } = this.places;
    const files = folders.flatMap((folder) => namesIn(this.run.host, folder));
    const known = [...Object.keys(texts), ...files.map(withoutPartialExtension)];
    const where = folders.length === 0 ? "" : ` in ${folders.join(", ")}`;
    const help = [...didYouMean(name, known).map(userText), "--partials adds folders to look in"];
    throw failure({ code: "bad-partial", message: `there is no partial called ${userText(name)}${where}`, help });
  }

  private load(name: string, beside: string | undefined): ParsedTemplate | undefined {
    const { folders, texts } = this.places;
    const text = Object.hasOwn(texts, name) ? texts[name] : undefined;
    if (text !== undefined) return parseTemplate(new Source(`<partial ${name}>`, text, "template"), this.delimiters);

    const { host } = this.run;
    const searched = beside === undefined ? folders : [...folders, beside];
    const candidates = searched.flatMap((folder) => [join(folder, name), join(folder, name + EXTENSION)]);
    const isAllowed = (path: string): boolean =>
      folders.some((folder) => isInside(host.realPath(path), host.realPath(folder)));
    const path = candidates.find((candidate) => isFile(host, candidate) && isAllowed(candidate));
    if (path !== undefined) {
      const partial = templateFile(this.run, path, this.delimiters);
      this.foldersOf.set(partial.source, dirname(path));
      return partial;
    }
    if (!candidates.some((candidate) => isFile(host, candidate))) return undefined;
    throw failure({
      code: "bad-partial",
      message: `the partial ${userText(name)} is outside the folders that partials may come from`,
      help: ["add its folder with --partials"],
    });
  }
}
