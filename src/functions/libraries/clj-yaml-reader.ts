// YAML as clj-yaml reads it, which is not as a layer is read: `yes` is true, and a key may be a number.
import type { Document, Scalar, YAMLMap } from "yaml";
import { exception } from "../../clojure/runtime/exceptions.js";
import { invoke } from "../../clojure/runtime/invoke.js";
import { charge, checkDepth } from "../../diagnostics/budget.js";
import { type Failure, failure } from "../../diagnostics/problem.js";
import type { Source } from "../../diagnostics/source.js";
import { ArrayList, ArrayMap } from "../../edn/collections.js";
import { ValueMap } from "../../edn/value-map.js";
import { EdnMap, isTruthy, Keyword, type Value } from "../../edn/values.js";
import type { Call } from "../call.js";
import { readText } from "../read-text.js";
import { plainScalar, TAGGED_SCALARS } from "./clj-yaml-types.js";
import { type Options, trailingOptions } from "./options.js";

const yaml = (): typeof import("yaml") => require("yaml");

const STANDARD_TAG = "tag:yaml.org,2002:";
const KEY = Keyword.of("key");

type KeyMaker = (key: Value) => Value;

export function parseYamlString(call: Call): Value {
  const options = trailingOptions(call, ["keywords", "key-fn", "load-all"]);
  const text = call.text(0);
  const loadsAll = isTruthy(options.get("load-all") ?? null);
  // Helpers catch this, as they do clj-yaml's own.
  const refuse = (fault: string): unknown => exception("RuntimeException", `${call.name} needs YAML, but ${fault}`);
  const documents = readText(text, (source) => new YamlReader(source, keyMaker(options)).readAll(loadsAll), refuse);
  return loadsAll ? new ArrayList(documents) : (documents[0] ?? null);
}

function keyMaker(options: Options): KeyMaker {
  const keyFn = options.get("key-fn") ?? null;
  if (keyFn !== null) return (key) => invoke(keyFn, [new ArrayMap([KEY], [key])]);
  const makesKeywords = !options.has("keywords") || isTruthy(options.get("keywords") ?? null);
  return (key) => (makesKeywords && typeof key === "string" ? Keyword.of(key) : key);
}

class YamlReader {
  private readonly yaml = yaml();
  private readonly anchors = new Map<string, Value>();

  constructor(
    private readonly source: Source,
    private readonly makeKey: KeyMaker,
  ) {}

  readAll(allowsSeveral: boolean): Value[] {
    const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, resolveKnownTags: false };
    const documents: readonly Document.Parsed[] = this.yaml.parseAllDocuments(this.source.text, options);
    return documents.map(({ errors: [error], contents, range }, index) => {
      if (index > 0 && !allowsSeveral) throw this.fail(range[0], "a second document needs :load-all true");
      if (error?.code === "RESOURCE_EXHAUSTION") checkDepth(Number.POSITIVE_INFINITY, "the data is");
      if (error !== undefined) throw this.fail(error.pos[0], error.message);
      this.anchors.clear();
      return this.read(contents, 0);
    });
  }

  private fail(offset: number | undefined, message: string): Failure {
    return failure({ code: "layer-syntax", message, span: this.source.span(offset ?? 0) });
  }

  private read(node: unknown, depth: number): Value {
    charge(1);
    checkDepth(depth, "the data is");
    const { isAlias, isMap, isNode, isScalar } = this.yaml;
    if (!isNode(node)) return null;
    const start = node.range?.[0];
    if (isAlias(node)) {
      const aliased = this.anchors.get(node.source);
      if (aliased === undefined) throw this.fail(start, `*${node.source} names no anchor that is complete before it`);
      return aliased;
    }
    const type = node.tag?.replace(STANDARD_TAG, "");
    let value: Value | undefined;
    if (isScalar(node)) value = this.readScalar(node, type);
    else if (isMap(node)) value = (type ?? "map") === "map" ? this.readMap(node, depth) : undefined;
    else if ((type ?? "seq") === "seq") value = new ArrayList(node.items.map((item) => this.read(item, depth + 1)));
    if (value === undefined) throw this.fail(start, `the tag ${node.tag} cannot stand on this value`);
    if (node.anchor !== undefined) this.anchors.set(node.anchor, value);
    return value;
  }

  private readScalar(node: Scalar, type: string | undefined): Value | undefined {
    const text = node.source ?? "";
    if (type !== undefined) return TAGGED_SCALARS.get(type)?.(text);
    return node.type === "PLAIN" ? plainScalar(text) : text;
  }

  /** Each `<<` gives way to the entries of its maps, but for keys that the map itself or an earlier merge has. */
  private readMap(node: YAMLMap, depth: number): EdnMap {
    const entries: [Value, Value][] = [];
    const taken = new ValueMap<true>();
    for (const { key, value } of node.items) {
      const isMerge = this.yaml.isScalar(key) && key.type === "PLAIN" && key.source === "<<";
      const found: [Value, Value][] = isMerge
        ? this.entriesToMerge(this.read(value, depth + 1), key.range?.[0])
        : [[this.makeKey(this.read(key, depth + 1)), this.read(value, depth + 1)]];
      for (const entry of found) {
        if (!isMerge || taken.get(entry[0]) === undefined) entries.push(entry);
        taken.set(entry[0], true);
      }
    }
    return ArrayMap.fromEntries(entries);
  }

  private entriesToMerge(value: Value, offset: number | undefined): [Value, Value][] {
    return (value instanceof ArrayList ? value.items : [value]).flatMap((map) => {
      if (!(map instanceof EdnMap)) throw this.fail(offset, "<< needs a map, or a list of maps");
      charge(map.size);
      return map.entries();
    });
  }
}
