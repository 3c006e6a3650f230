// All the files of the new project.
import type { Code } from "../../diagnostics/codes.js";
import type { OutputFile } from "../../host/host.js";
import { PROJECT_FILE } from "../../project/project-file.js";
import { type Layers, layerText } from "./layers.js";
import { BUILD_FOLDER, envsText, outputEntries, type Template } from "./outputs.js";

export const SECRETS_FOLDER = "secrets";
export const IGNORE_FILE = ".gitignore";
export const OWN_LAYER = "ctx/mine.edn";
const PRIVATE = 0o600;
const OUTPUT_INDENT = " ".repeat(" :outputs     [".length);

export interface Design {
  readonly envs: readonly string[];
  readonly templates: readonly Template[];
  readonly layers: Layers;
}

/** What the project must excuse, since the copies have it already. */
export interface Excuses {
  /** The templates whose copies are not valid in their format. */
  readonly invalid: ReadonlySet<Template>;
  readonly warnings: ReadonlySet<Code>;
}

export function projectFiles(design: Design, excuses: Excuses): OutputFile[] {
  const { envs, templates, layers } = design;
  const ownLayers = envs.map((env, index) => ({
    path: `${layerFolder(envs)}/${env}.edn`,
    text: layerText(layers.own[index] ?? []),
  }));
  const secrets = (hasSecrets(design) ? envs : []).map((env, index) => ({
    path: `${SECRETS_FOLDER}/${env}.edn`,
    text: layerText(layers.secrets[index] ?? [], `The credentials of ${env}. Keep this file out of version control.`),
    mode: PRIVATE,
  }));
  return [
    { path: PROJECT_FILE, text: projectText(design, excuses) },
    { path: IGNORE_FILE, text: ignoreText(design) },
    {
      path: "ctx/base.edn",
      text: layerText(layers.base, "What most environments share. The layer of each has only what differs from this."),
    },
    ...ownLayers,
    ...secrets,
    ...templates.map(({ path, text }) => ({ path, text })),
  ];
}

function hasSecrets({ layers }: Design): boolean {
  return layers.secrets.some((settings) => settings.length > 0);
}

/** An environment called `base` cannot have its layer beside `base.edn`. */
function layerFolder(envs: readonly string[]): string {
  return envs.some((env) => /^(?:base|mine)$/i.test(env)) ? "ctx/envs" : "ctx";
}

function ignoreText(design: Design): string {
  // Without a slash before it, a pattern also hides a folder of that name among the templates.
  const folderPattern = (folder: string): string =>
    design.templates.some(({ path }) => path.toLowerCase().includes(`/${folder}/`)) ? `/${folder}/` : `${folder}/`;
  const folders = hasSecrets(design) ? [BUILD_FOLDER, SECRETS_FOLDER] : [BUILD_FOLDER];
  return `${[...folders.map(folderPattern), OWN_LAYER].join("\n")}\n`;
}

function projectText(design: Design, { invalid, warnings }: Excuses): string {
  const { envs, templates } = design;
  const outputs = templates.flatMap((template) => outputEntries(template, envs, !invalid.has(template)).flat());
  const paragraphs = [
    [";; What `porter build` makes. Paths are relative to this file.", `{:envs        ${envsText(envs)}`],
    [
      " ;; Layers, each merged over the one before. mine.edn is for your own machine.",
      ` :ctx-paths   ["ctx/base.edn" "${layerFolder(envs)}/{{:env}}.edn" {:path "${OWN_LAYER}" :optional true}]`,
    ],
    hasSecrets(design) && [
      " ;; Credentials. They are masked in messages, and .gitignore keeps them out of version control.",
      ` :secrets     ["${SECRETS_FOLDER}/{{:env}}.edn"]`,
    ],
    [" ;; A warning, such as a mistyped key, stops the build.", " :strict      true"],
    warnings.size > 0 && [
      " ;; The imported files have text of their own that would get these warnings.",
      ` :ignore      [${[...warnings].join(" ")}]`,
    ],
    [
      " ;; A record of what was written, so that a build removes stale files and keeps edits made by hand.",
      ` :manifest    "${BUILD_FOLDER}/.porter-manifest.edn"`,
    ],
    [" ;; Only you may read an output that holds a secret, unless it has a mode of its own.", ' :secret-mode "0600"'],
    [
      " ;; The name of each destination says how values are escaped in it, unless a format is named.",
      ` :outputs     [${outputs.join(`\n${OUTPUT_INDENT}`)}]}`,
    ],
  ];
  return `${paragraphs.flatMap((lines) => (lines ? lines.join("\n") : [])).join("\n\n")}\n`;
}
