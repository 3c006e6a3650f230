import type { Format } from "../format.js";
import { yamlDocument } from "./encode.js";
import { indentRawPieces } from "./indent-raw.js";
import { YamlScanner } from "./scanner.js";
import { validateYaml } from "./validate.js";

export const yaml: Format = {
  extensions: [".yaml", ".yml"],
  prepare: indentRawPieces,
  fill: (draft) => new YamlScanner(draft).fill(),
  validate: validateYaml,
  encode: yamlDocument,
};
