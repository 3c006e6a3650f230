// The part of `cheshire.core` that works on strings.
import { exception } from "../../clojure/runtime/exceptions.js";
import { invoke } from "../../clojure/runtime/invoke.js";
import type { Source } from "../../diagnostics/source.js";
import { ArrayList } from "../../edn/collections.js";
import { withoutSpelling } from "../../edn/numbers.js";
import { plainText } from "../../edn/print.js";
import { EdnVector, isTruthy, type Value } from "../../edn/values.js";
import type { Document } from "../../formats/readers/document.js";
import { checkJson, readJsonLayer } from "../../formats/readers/json.js";
import type { Call } from "../call.js";
import { defineFunctions } from "../define.js";
import { copyData, readText } from "../read-text.js";
import { generateJson } from "./cheshire-writer.js";
import { noStreams } from "./refusals.js";

export const cheshireFunctions = defineFunctions({
  "(cheshire.core/generate-string value options?)": generateJson,
  "(cheshire.core/encode value options?)": generateJson,
  "(cheshire.core/parse-string text key-fn?)": parse,
  "(cheshire.core/decode text key-fn?)": parse,
  "(cheshire.core/parse-string-strict text key-fn?)": parseStrict,
  "(cheshire.core/decode-strict text key-fn?)": parseStrict,
  "(cheshire.core/generate-stream argument …)": noStreams,
  "(cheshire.core/encode-stream argument …)": noStreams,
  "(cheshire.core/parse-stream argument …)": noStreams,
  "(cheshire.core/parse-stream-strict argument …)": noStreams,
  "(cheshire.core/decode-stream argument …)": noStreams,
  "(cheshire.core/parsed-seq argument …)": noStreams,
});

/** An array at the top is a sequence. */
function parse(call: Call): Value {
  const data = parseStrict(call);
  return data instanceof EdnVector ? new ArrayList(data.toArray()) : data;
}

function parseStrict(call: Call): Value {
  if (call.value(0) === null) return null;
  const document = readText(
    call.text(0),
    readStrictJson,
    // Helpers catch this, as they do cheshire's own.
    (fault) => exception("IOException", `${call.name} needs JSON, but ${fault}`),
  );
  const keyFn = call.value(1);
  const key = (keyword: Value): Value => {
    if (keyFn === true) return keyword;
    return isTruthy(keyFn) ? invoke(keyFn, [plainText(keyword)]) : plainText(keyword);
  };
  return copyData(document?.form ?? null, { key, scalar: withoutSpelling });
}

/** A layer may have comments and trailing commas, which cheshire refuses. */
function readStrictJson(source: Source): Document | undefined {
  if (source.text.trim() !== "") checkJson(source);
  return readJsonLayer(source);
}
