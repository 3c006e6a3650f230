// All that a run knows of formats before it needs one. Text output loads nothing else from this folder.

export const FORMAT_NAMES = [
  "text",
  "json",
  "yaml",
  "toml",
  "edn",
  "shell",
  "dotenv",
  "properties",
  "xml",
  "html",
] as const;

/** The name of an output format, as `--format` spells it. */
export type FormatName = (typeof FORMAT_NAMES)[number];

export type LayerFormat = "edn" | "json" | "yaml" | "toml" | "dotenv";

export const ENCODING_FUNCTION_NAMES = [
  "porter/json",
  "porter/yaml",
  "porter/toml",
  "porter/indent",
  "porter/base64",
  "porter/sha256",
] as const;

const BY_EXTENSION: Readonly<Record<string, FormatName>> = {
  ".json": "json",
  ".yaml": "yaml",
  ".yml": "yaml",
  ".toml": "toml",
  ".edn": "edn",
  ".sh": "shell",
  ".bash": "shell",
  ".envrc": "shell",
  ".env": "dotenv",
  ".properties": "properties",
  ".xml": "xml",
  ".html": "html",
  ".htm": "html",
};

/** The format that `auto` stands for. */
export function formatOfDestination(path: string): FormatName {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  const dot = name.lastIndexOf(".");
  const byExtension = dot < 0 ? undefined : BY_EXTENSION[name.slice(dot)];
  return byExtension ?? (name.startsWith(".env.") ? "dotenv" : "text");
}

export function layerFormatOf(path: string): LayerFormat {
  const format = formatOfDestination(path);
  return format === "json" || format === "yaml" || format === "toml" || format === "dotenv" ? format : "edn";
}
