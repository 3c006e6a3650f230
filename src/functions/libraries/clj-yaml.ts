// The part of `clj-yaml.core` that works on strings.
import { defineFunctions } from "../define.js";
import { parseYamlString } from "./clj-yaml-reader.js";
import { generateYaml } from "./clj-yaml-writer.js";
import { noStreams } from "./refusals.js";

export const cljYamlFunctions = defineFunctions({
  "(clj-yaml.core/generate-string value option …)": generateYaml,
  "(clj-yaml.core/parse-string text option …)": parseYamlString,
  "(clj-yaml.core/generate-stream argument …)": noStreams,
  "(clj-yaml.core/parse-stream argument …)": noStreams,
});
