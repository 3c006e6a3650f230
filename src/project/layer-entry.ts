// One item of :ctx-paths or :secrets.
import type { Resolver } from "../context/resolver.js";
import type { Problem } from "../diagnostics/problem.js";
import { ArrayMap } from "../edn/collections.js";
import { Keyword, type Value } from "../edn/values.js";
import { LAYER_FORMATS } from "../layers/parse.js";
import type { CommandRequest, FileRequest } from "../layers/request.js";
import { oneOf } from "../run/option-values.js";
import { type Field, Fields, itemsOf, projectFailure, readBoolean, readName, wrongType } from "./fields.js";
import { PathTemplate, TextTemplate } from "./path-template.js";

export const LAYER_KEYS = ["path", "optional", "command", "format", "at"];

/** Gives the layer of one environment. `paths` is what the tags in its path or its command see. */
export type LayerEntry = (paths: Resolver, secret: boolean) => FileRequest | CommandRequest;

type Placement = Pick<FileRequest, "folder" | "format" | "at">;

/** Undefined if its faults are in `problems`. */
export function readLayerEntry(field: Field, folder: string, problems: Problem[]): LayerEntry | undefined {
  if (!(field.form instanceof ArrayMap)) return fileEntry(new PathTemplate(field, folder), false, { folder });
  const fields = new Fields(field, LAYER_KEYS, problems);
  const path = fields.one("path", (each) => new PathTemplate(each, folder));
  const words = fields.one("command", readCommand);
  const optional = fields.one("optional", readBoolean) ?? false;
  const placement = {
    folder,
    format: fields.one("format", (each) => oneOf(readName(each), LAYER_FORMATS, "layer format")),
    at: fields.one("at", readKeys),
  };
  if (fields.hasUnknownKeys) return undefined;
  if (fields.has("path") === fields.has("command")) {
    throw projectFailure("this layer needs either a :path or a :command", field.span);
  }
  if (path !== undefined) return fileEntry(path, optional, placement);
  if (words === undefined) return undefined;
  if (optional) throw projectFailure("a command cannot be :optional: its failure must not go unseen", field.span);
  return (paths, secret) => ({
    kind: "command",
    words: words.map((word) => word.fill(paths).text),
    span: field.span,
    secret,
    ...placement,
  });
}

export function fileEntry(path: TextTemplate, optional: boolean, placement: Placement): LayerEntry {
  return (paths, secret) => ({
    kind: "file",
    path: path.fill(paths).text,
    pattern: path.written,
    span: path.span,
    optional,
    secret,
    ...placement,
  });
}

function readCommand(field: Field): TextTemplate[] {
  const words = itemsOf(field).map((word) => new TextTemplate(word));
  if (words.length === 0) throw projectFailure("a command needs a program, and then its arguments", field.span);
  return words;
}

function readKeys(field: Field): Value[] {
  return itemsOf(field).map((item) => {
    if (item.form instanceof Keyword || typeof item.form === "string") return item.form;
    throw wrongType(item, "a keyword or a string");
  });
}
