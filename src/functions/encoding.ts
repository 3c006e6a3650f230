import { chargeText, checkTextLength } from "../diagnostics/budget.js";
import { type Failure, failure } from "../diagnostics/problem.js";
import { describeValue } from "../edn/describe.js";
import { isNumber } from "../edn/numbers.js";
import { plainText } from "../edn/print.js";
import { Collection, Missing, type Value } from "../edn/values.js";
import { indentFurtherLines, wellFormed } from "../formats/characters.js";
import { Datum } from "../formats/datum.js";
import { encodeJson } from "../formats/json.js";
import { nodeCrypto } from "../formats/library.js";
import type { ENCODING_FUNCTION_NAMES } from "../formats/names.js";
import { integerIn } from "../formats/numbers.js";
import { tomlDocument } from "../formats/toml/encode.js";
import { yamlFragment } from "../formats/yaml/encode.js";

type Name = (typeof ENCODING_FUNCTION_NAMES)[number];
type Builtin = (args: readonly Value[]) => Value;

export const encodingFunctions: Readonly<Record<Name, Builtin>> = {
  "porter/json": define("(porter/json value)", 1, (value) => encodeJson(value)),
  "porter/yaml": define("(porter/yaml value)", 1, yamlFragment),
  "porter/toml": define("(porter/toml map)", 1, (value) => tomlDocument(value).slice(0, -1)),
  "porter/indent": define("(porter/indent n text)", 2, indent),
  "porter/base64": define("(porter/base64 text)", 1, base64),
  "porter/sha256": define("(porter/sha256 text)", 1, sha256),
};

function define(usage: string, arity: number, compute: (...args: Value[]) => string): Builtin {
  return (args) => {
    if (args.length !== arity) {
      throw callFailed(`${usage} takes ${arity} argument${arity === 1 ? "" : "s"}, and was given ${args.length}`);
    }
    const text = compute(...args);
    chargeText(text.length);
    return text;
  };
}

function callFailed(message: string, ...help: string[]): Failure {
  return failure({ code: "call-failed", message, help });
}

function textArgument(name: Name, value: Value): string {
  if (value === null || value instanceof Collection) {
    const help = value === null ? [] : ["turn it into text first, with (porter/json …), (porter/yaml …) or (str …)"];
    throw callFailed(`${name} needs text, and was given ${describeValue(value)}`, ...help);
  }
  const text = plainText(value);
  chargeText(text.length);
  return text;
}

function bytesArgument(name: Name, value: Value): Buffer {
  const text = textArgument(name, value);
  return Buffer.from(
    new Datum(value).blamedFor(() => wellFormed(text)),
    "utf8",
  );
}

function indent(count: Value, value: Value): string {
  if (count instanceof Missing) throw failure(count.toProblem());
  const width = Number(isNumber(count) ? (integerIn(count) ?? -1) : -1);
  if (width < 0) throw callFailed(`porter/indent needs a count of spaces first, and was given ${describeValue(count)}`);
  return indentFurtherLines(textArgument("porter/indent", value), width);
}

function base64(value: Value): string {
  const bytes = bytesArgument("porter/base64", value);
  checkTextLength(Math.ceil(bytes.length / 3) * 4);
  return bytes.toString("base64");
}

function sha256(value: Value): string {
  return nodeCrypto().createHash("sha256").update(bytesArgument("porter/sha256", value)).digest("hex");
}
