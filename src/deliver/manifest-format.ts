// The manifest as text. docs/outputs.md describes the format: a change to it needs a new version.
import { asFailure, currentLimits, withLimits } from "../diagnostics/budget.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import type { Source, Span } from "../diagnostics/source.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import { printEdn } from "../edn/print.js";
import { Reader } from "../edn/reader.js";
import { Keyword, type Value } from "../edn/values.js";
import type { Fingerprint, Part } from "./fingerprint.js";

export interface FileRecord {
  /** From the manifest's folder, with `/` between its steps. */
  readonly path: string;
  readonly env: string | undefined;
  readonly content: Fingerprint;
  /** While a build writes: what the file holds until it is replaced. */
  readonly before?: Fingerprint | undefined;
  /** While a build writes: the file may hold anything else too, and that is no edit. */
  readonly isUnsure?: boolean;
}

export interface Manifest {
  /** The project file, from the manifest's folder. */
  readonly project: string;
  readonly files: readonly FileRecord[];
}

const VERSION = 1;
const HEADING = ";; The files that `porter build` wrote. Commit this file if you commit them, and do not edit it.";
const START_ANEW = "porter build --force starts a new one; the files that only the old one names then stay";

export function manifestText({ project, files }: Manifest): string {
  const lines = files.toSorted((a, b) => (a.path < b.path ? -1 : 1)).map(recordText);
  return `${HEADING}\n{:version ${VERSION}\n :project ${printEdn(project)}\n :files [\n${lines.join("")}]}\n`;
}

function recordText({ path, env, content, before, isUnsure }: FileRecord): string {
  let text = `  {:path ${printEdn(path)}`;
  if (env !== undefined) text += ` :env ${printEdn(env)}`;
  text += ` :content ${fingerprintText(content)}`;
  if (before !== undefined) text += ` :before ${fingerprintText(before)}`;
  if (isUnsure) text += " :unsure true";
  return `${text}}\n`;
}

function fingerprintText(fingerprint: Fingerprint): string {
  return typeof fingerprint === "string" ? `"${fingerprint}"` : `[${fingerprint.map(partText).join(" ")}]`;
}

function partText(part: Part): string {
  if ("labels" in part) return `{:masked ${part.labels}}`;
  return `{:lines ${part.lines} :length ${part.length} :digest "${part.digest}"}`;
}

export function parseManifest(source: Source): Manifest {
  // Whatever porter could write, it must be able to read again.
  const form = withLimits({ ...currentLimits(), items: Number.POSITIVE_INFINITY }, () => readForm(source));
  const top = new Entry(source, form, undefined);
  const version = top.count("version");
  if (version > VERSION) {
    throw failure({
      code: "bad-manifest",
      message: `${source.name} has version ${version} of the format, and this porter knows only version ${VERSION}`,
      help: ["use the newer porter that wrote it", START_ANEW],
    });
  }
  return { project: top.text("project"), files: top.entries("files").map(recordOf) };
}

function readForm(source: Source): Value | undefined {
  let isOneForm: boolean;
  let form: Value | undefined;
  try {
    const reader = new Reader(source, { dialect: "context" });
    form = reader.next();
    isOneForm = reader.next() === undefined;
  } catch (caught) {
    throw damaged(source, "it is not valid EDN", asFailure(caught).problems[0]?.span);
  }
  if (!isOneForm) throw damaged(source, "it holds more than one form", undefined);
  return form;
}

function recordOf(entry: Entry): FileRecord {
  return {
    path: entry.text("path"),
    env: entry.get("env") === undefined ? undefined : entry.text("env"),
    content: fingerprintAt(entry, "content"),
    before: entry.get("before") === undefined ? undefined : fingerprintAt(entry, "before"),
    isUnsure: entry.get("unsure") === true,
  };
}

function fingerprintAt(entry: Entry, key: string): Fingerprint {
  return entry.get(key) instanceof ArrayVector ? entry.entries(key).map(partOf) : entry.digest(key);
}

function partOf(entry: Entry): Part {
  if (entry.get("masked") !== undefined) return { labels: entry.count("masked") };
  return { lines: entry.count("lines"), length: entry.count("length"), digest: entry.digest("digest") };
}

/** A map of the manifest. */
class Entry {
  private readonly map: ArrayMap;

  constructor(
    private readonly source: Source,
    form: Value | undefined,
    private readonly span: Span | undefined,
  ) {
    if (!(form instanceof ArrayMap)) throw damaged(source, "a map is missing", span);
    this.map = form;
  }

  get(key: string): Value | undefined {
    return this.map.valueList[this.map.indexOf(Keyword.of(key))];
  }

  text(key: string): string {
    const value = this.get(key);
    if (typeof value !== "string" || value === "" || value.includes("\0")) throw this.lacks(key, "a name");
    return value;
  }

  digest(key: string): string {
    const value = this.get(key);
    if (typeof value !== "string" || !/^[0-9a-f]{32}$/.test(value)) throw this.lacks(key, "a digest");
    return value;
  }

  count(key: string): number {
    const value = this.get(key);
    if (typeof value !== "bigint" || value < 1) throw this.lacks(key, "a count");
    return Number(value);
  }

  entries(key: string): Entry[] {
    const value = this.get(key);
    if (!(value instanceof ArrayVector)) throw this.lacks(key, "a vector");
    return value.items.map((item, index) => new Entry(this.source, item, value.childSpan(index)));
  }

  private lacks(key: string, needed: string): Failure {
    return damaged(this.source, `:${key} must be ${needed}`, this.span);
  }
}

function damaged(source: Source, reason: string, span: Span | undefined): Failure {
  return failure({
    code: "bad-manifest",
    message: `the manifest ${source.name} is damaged: ${reason}`,
    span,
    help: ["restore it from version control, if it is there", START_ANEW],
  });
}
