// Checks a context against a JSON Schema.

import type { Ajv, ErrorObject, ValidateFunction } from "ajv";
import { type Container, ContextMap, isContainer, ownContainer } from "../context/containers.js";
import type { Location } from "../context/location.js";
import { LooseKey } from "../context/path.js";
import type { Resolver } from "../context/resolver.js";
import { countItem, itemsLeft } from "../diagnostics/budget.js";
import { Failure, failure, type Problem } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { userText } from "../diagnostics/user-text.js";
import { describeValue } from "../edn/describe.js";
import { plainText } from "../edn/print.js";
import { readOnlyForm } from "../edn/read.js";
import { Missing } from "../edn/values.js";
import { layerFormatOf } from "../formats/names.js";
import type { Document } from "../formats/readers/document.js";
import { readDocument } from "../formats/readers/readers.js";
import { readPlainYaml } from "../formats/readers/yaml.js";
import { toJavaScript } from "../functions/javascript.js";
import type { Run } from "../run/run.js";

const SHAPE_RULES = ["type", "required", "additionalProperties", "unevaluatedProperties", "minItems", "maxItems"];

/** ajv makes code for each item of a schema, which costs this many times what reading it does. */
const COMPILING_COST = 9;

class CompiledSchemas extends Map<Source, ValidateFunction> {}

/** Throws a problem for each violation, placed where the value was set. */
export function checkSchema(run: Run, path: string, resolver: Resolver): void {
  const validators = run.memory.of(CompiledSchemas);
  const source = run.files.read(path, { kind: "data", limit: "context-bytes" });
  const validate = validators.get(source) ?? compile(source);
  validators.set(source, validate);
  const view = new ContextView(resolver);
  if (validate(view.of(resolver.root.location))) return;
  const errors = (validate.errors ?? []).filter((error) => error.keyword !== "if" && !isAboutEnv(error));
  if (errors.length > 0) throw new Failure(errors.map((error) => violation(error, view, resolver, path)));
}

function readSchema(source: Source): Document | undefined {
  if (source.name.endsWith(".edn")) return readOnlyForm(source, { dialect: "data" });
  const format = layerFormatOf(source.name);
  return format === "yaml" ? readPlainYaml(source) : readDocument(format === "edn" ? "json" : format, source);
}

function compile(source: Source): ValidateFunction {
  const room = itemsLeft();
  const found = readSchema(source);
  countItem(source, 0, (room - itemsLeft()) * COMPILING_COST);
  const schema = toJavaScript(found?.form ?? null, false);
  try {
    if (typeof schema !== "boolean" && (typeof schema !== "object" || schema === null)) {
      throw new Error("it must be an object");
    }
    const draft = /\/draft\/(2019|2020)-/.exec(String(Reflect.get(Object(schema), "$schema")))?.[1];
    const { default: Validator } = validatorFor(draft);
    const options = { allErrors: true, strict: false, ownProperties: true, validateFormats: false, verbose: true };
    return new Validator(options).compile(withoutDraft(schema));
  } catch (caught) {
    const message = `this is not a schema that can be used: ${caught instanceof Error ? caught.message : caught}`;
    throw failure({ code: "bad-schema", message, span: found?.span ?? source.span(0) });
  }
}

function validatorFor(draft: string | undefined): { default: typeof Ajv } {
  if (draft === "2019") return require("ajv/dist/2019.js");
  return draft === "2020" ? require("ajv/dist/2020.js") : require("ajv");
}

/** ajv knows each draft by one exact address, and reads a schema with none as the draft that it was made for. */
function withoutDraft(schema: object | boolean): object | boolean {
  return typeof schema === "boolean" ? schema : { ...schema, $schema: undefined };
}

/** The context as JavaScript data whose properties resolve on demand: a value that the schema ignores may be broken. */
class ContextView {
  private readonly views = new Map<Container, object>();

  constructor(private readonly resolver: Resolver) {}

  of(location: Location): unknown {
    const value = this.resolver.peek(location);
    if (!isContainer(value)) return value instanceof Missing ? undefined : toJavaScript(value, false);
    let view = this.views.get(value);
    if (view === undefined) {
      view = value instanceof ContextMap ? {} : [];
      this.views.set(value, view);
      for (const child of value.children()) {
        Object.defineProperty(view, plainText(child.key), {
          enumerable: true,
          configurable: true,
          get: () => this.of(child),
        });
      }
    }
    return view;
  }

  /** The deepest location on the way to `names`, and the names that lead on from it into a call's result. */
  find(names: readonly string[]): { location: Location; rest: readonly string[] } {
    let location = this.resolver.root.location;
    for (const [index, name] of names.entries()) {
      const { value } = location;
      const child = isContainer(value) ? this.childNamed(value, name) : undefined;
      if (child === undefined) return { location, rest: names.slice(index) };
      location = child;
    }
    return { location, rest: [] };
  }

  private childNamed(container: Container, name: string): Location | undefined {
    return container.child(new LooseKey(name).keyIn(container));
  }
}

/** porter adds `:env` itself, so a schema that forbids unknown keys need not list it. */
function isAboutEnv({ instancePath, params }: ErrorObject): boolean {
  return instancePath === "" && (params.additionalProperty ?? params.unevaluatedProperty) === "env";
}

function violation(error: ErrorObject, view: ContextView, resolver: Resolver, schemaPath: string): Problem {
  const names = error.instancePath
    .split("/")
    .slice(1)
    .map((name) => name.replaceAll("~1", "/").replaceAll("~0", "~"));
  const extra: unknown = error.params.additionalProperty ?? error.params.unevaluatedProperty;
  const { location, rest } = view.find(typeof extra === "string" ? [...names, extra] : names);
  const path = rest.length === 0 ? location.pathText : `${userText(rest.join("."))} in ${location.pathText}`;
  const rule = `the rule is ${schemaPath}${error.schemaPath}`;
  const aboutShape = SHAPE_RULES.includes(error.keyword);
  const common = { code: "schema-violation", secret: location.secret, aboutShape } as const;
  if (typeof extra === "string") {
    const help = [...didYouMean(extra, Object.keys(error.parentSchema?.properties ?? {}), ":"), rule];
    return { ...common, message: `the schema has no key ${path}`, span: location.setting.keySpan, help };
  }
  const allowed = error.keyword === "enum" ? `: ${JSON.stringify(error.params.allowedValues)}` : "";
  const isLeaf = rest.length === 0 && !isContainer(location.value);
  const found = isLeaf ? `, but it is ${describeValue(location.value)}` : "";
  const subject = location === resolver.root.location ? "the context" : path;
  const message = `${subject} ${error.message ?? "breaks the schema"}${allowed}${found}`;
  const origin = ownContainer(location) === undefined ? location.origin : location;
  const notes =
    origin === location || location.setting.inherited !== undefined
      ? []
      : [{ message: `${path} looks it up here`, span: location.setting.span }];
  return { ...common, message, span: origin.setting.latestSpan, notes, help: [rule] };
}
