// The table of output formats, and what a file's name says of its format.
import { compose } from "./compose.js";
import { dotenv } from "./dotenv/dotenv.js";
import { edn } from "./edn/edn.js";
import { envFile } from "./env-file.js";
import type { Format } from "./format.js";
import { hcl } from "./hcl/hcl.js";
import { html } from "./html.js";
import { ini } from "./ini.js";
import { json } from "./json.js";
import { nginx } from "./nginx/nginx.js";
import { properties } from "./properties.js";
import { shell } from "./shell/shell.js";
import { systemd } from "./systemd/systemd.js";
import { toml } from "./toml/toml.js";
import { xml } from "./xml/xml.js";
import { yaml } from "./yaml/yaml.js";

const FORMATS = {
  json,
  yaml,
  toml,
  edn,
  shell,
  dotenv,
  properties,
  xml,
  html,
  compose,
  "env-file": envFile,
  systemd,
  nginx,
  ini,
  hcl,
} satisfies Record<string, Format>;

const ESCAPING_FORMATS = Object.keys(FORMATS).filter((name): name is keyof typeof FORMATS => name in FORMATS);

// Its type is left to inference, so that the published declarations list the names and need no other file.
export const FORMAT_NAMES = ["text" as const, ...ESCAPING_FORMATS];

/** The name of an output format, as `--format` spells it. */
export type FormatName = (typeof FORMAT_NAMES)[number];

export type EscapingFormat = Exclude<FormatName, "text">;

export type LayerFormat = "edn" | "json" | "yaml" | "toml" | "dotenv";

/** @internal */
export function formatNamed(name: EscapingFormat): Format {
  return FORMATS[name];
}

/** The format that `auto` stands for. */
export function formatOfDestination(path: string): FormatName {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).toLowerCase();
  const extension = name.slice(Math.max(name.lastIndexOf("."), 0));
  const byExtension = ESCAPING_FORMATS.find((format) => formatNamed(format).extensions?.includes(extension));
  return byExtension ?? (name.startsWith(".env.") ? "dotenv" : "text");
}

/** The format of the program that a file's name points to, or else the one that `auto` stands for. */
export function formatSuggestedBy(path: string): FormatName {
  const portable = `/${path.replaceAll("\\", "/").toLowerCase()}`;
  const byName = ESCAPING_FORMATS.find((format) => formatNamed(format).suggestedBy?.test(portable));
  return byName ?? formatOfDestination(path);
}

export function layerFormatOf(path: string): LayerFormat {
  const format = /\.jsonc$/i.test(path) ? "json" : formatOfDestination(path);
  return format === "json" || format === "yaml" || format === "toml" || format === "dotenv" ? format : "edn";
}
