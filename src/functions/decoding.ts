// Text, read back into the data or the text that it stands for.
import { isUtf8 } from "node:buffer";
import type { Value } from "../edn/values.js";
import { readDocument } from "../formats/readers/readers.js";
import { readPlainYaml } from "../formats/readers/yaml.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";
import { copyData, readText } from "./read-text.js";

export const decodingFunctions = defineFunctions({
  "(porter/from-json text)": fromJson,
  "(porter/from-yaml text)": fromYaml,
  "(porter/from-base64 text)": fromBase64,
});

function fromJson(call: Call): Value {
  const document = readText(
    call.text(0),
    (source) => readDocument("json", source),
    (fault) => call.fail(`needs JSON, but ${fault}`),
  );
  if (document === undefined) throw call.refuse(call.value(0), "JSON");
  return copyData(document.form);
}

function fromYaml(call: Call): Value {
  const document = readText(call.text(0), readPlainYaml, (fault) => call.fail(`needs YAML, but ${fault}`));
  return copyData(document?.form ?? null);
}

function fromBase64(call: Call): string {
  const digits = call.text(0).replace(/[\r\n]/g, "");
  // Node's own decoder passes over whatever it does not know.
  if (digits.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(digits)) {
    const help = "Base64 has only A-Z, a-z, 0-9, + and /, and = pads its length to a multiple of 4";
    throw call.refuse(call.value(0), "Base64", help);
  }
  const bytes = Buffer.from(digits, "base64");
  if (isUtf8(bytes)) return bytes.toString();
  throw call.fail("gives text, but these bytes are not UTF-8", "leave binary data in Base64");
}
