import { cidrFunctions } from "./cidr.js";
import { decodingFunctions } from "./decoding.js";
import type { PorterFunction } from "./define.js";
import { dnsFunctions } from "./dns-name.js";
import { encodingFunctions } from "./encoding.js";
import { fallbackFunctions } from "./fallbacks.js";
import { cheshireFunctions } from "./libraries/cheshire.js";
import { cljYamlFunctions } from "./libraries/clj-yaml.js";
import { mergeFunctions } from "./merge.js";
import { outsideFunctions } from "./outside.js";
import { semverFunctions } from "./semver.js";

/** Every function that porter adds to the interpreter's own, by its full name. */
export const FUNCTIONS: Readonly<Record<string, PorterFunction>> = {
  ...fallbackFunctions,
  ...mergeFunctions,
  ...encodingFunctions,
  ...decodingFunctions,
  ...dnsFunctions,
  ...semverFunctions,
  ...cidrFunctions,
  ...outsideFunctions,
  ...cheshireFunctions,
  ...cljYamlFunctions,
};
