import type { Interpreter } from "../clojure/interpreter.js";
import { createInterpreter } from "../clojure/interpreter.js";
import { assignmentLayer, isAssignment } from "../context/assignment.js";
import { type Layer, readEdnLayer } from "../context/layer.js";
import { Resolver } from "../context/resolver.js";
import { gather, placedAt } from "../diagnostics/gather.js";
import { Source, type Span } from "../diagnostics/source.js";
import { ArrayMap } from "../edn/collections.js";
import { Keyword } from "../edn/values.js";
import { fromJavaScript } from "../functions/javascript.js";
import { HostSandbox } from "../functions/sandbox.js";
import { exists } from "../host/paths.js";
import { envName, listOf, usageFailure } from "../run/option-values.js";
import type { ContextOptions, Data } from "../run/options.js";
import type { Run } from "../run/run.js";
import { checkSchema } from "./schema.js";

/** A file that something else names, such as `porter.edn`. */
export interface NamedFile {
  readonly path: string;
  readonly span?: Span | undefined;
  readonly optional?: boolean;
}

export interface ContextRequest extends ContextOptions {
  /** Those of `porter.edn`, each below the options' own of its kind. */
  readonly projectLayers?: readonly NamedFile[];
  readonly projectSecrets?: readonly NamedFile[];
  /** Where `porter.edn` is. */
  readonly folder?: string;
  readonly keepSources?: boolean;
}

/** The context of one environment. Throws the problems of all its layers together. */
export function openContext(run: Run, request: ContextRequest): Resolver {
  const layers = readLayers(run, request);
  const interpreter = lazyInterpreter(run, request);
  if (listOf(request.namespaces).length > 0) interpreter();
  addAssignments(layers, run, request);

  const { allowMissing = false, keepSources, schema } = request;
  const tracks = keepSources ? "sources" : run.audit === undefined ? "nothing" : "use";
  const resolver = new Resolver(layers, { interpreter, allowMissing, tracks });
  if (schema !== undefined) {
    const env = request.env === undefined ? undefined : envName(request.env);
    run.report.attempt(() => checkSchema(run.files, schema, resolver), env);
  }
  return resolver;
}

function addAssignments(layers: Layer[], run: Run, request: ContextRequest): void {
  const assignments = listOf(request.set);
  if (assignments.length === 0) return;
  if (!assignments.every(isAssignment)) throw usageFailure("--set needs path=value, such as db.port=5433");
  // Finding an old value may run a call: in an interpreter of its own, so that it leaves no trace in the real one.
  const probe = {
    interpreter: lazyInterpreter(run, { ...request, log: undefined }),
    allowMissing: false,
    tracks: "nothing",
  } as const;
  gather(assignments.map((text) => () => layers.push(assignmentLayer(text, new Resolver([...layers], probe)))));
}

/** Whether any option gives a layer. */
export function hasContext(options: ContextOptions): boolean {
  const { ctxPaths, dataFile, secrets, set, data, env, injections } = options;
  const lists = [ctxPaths, dataFile, secrets, set].flatMap(listOf);
  return lists.length + dataLayers(data).length > 0 || env !== undefined || injections !== undefined;
}

function lazyInterpreter(run: Run, request: ContextRequest): () => Interpreter {
  let interpreter: Interpreter | undefined;
  return () => {
    if (interpreter !== undefined) return interpreter;
    const made = createInterpreter(new HostSandbox(run.files, request, request.folder ?? "."));
    gather(listOf(request.namespaces).map((namespace) => () => made.require(namespace)));
    interpreter = made;
    return made;
  };
}

function readLayers(run: Run, request: ContextRequest): Layer[] {
  const named = (paths: readonly string[]): NamedFile[] => paths.map((path) => ({ path }));
  const plain = [
    ...(request.projectLayers ?? []),
    ...named(listOf(request.ctxPaths)),
    ...named(listOf(request.dataFile)),
  ];
  const secret = [...(request.projectSecrets ?? []), ...named(listOf(request.secrets))];
  const { env, injections } = request;
  return gather([
    ...plain.map((file) => () => fileLayer(run, file, false)),
    ...secret.map((file) => () => fileLayer(run, file, true)),
    ...dataLayers(request.data).map((data) => () => dataLayer("--data", data, "merge")),
    () => (env === undefined ? undefined : envLayer(env)),
    () => (injections === undefined ? undefined : dataLayer("--injections", injections, "replace")),
  ]).filter((layer) => layer !== undefined);
}

export function dataLayers(data: ContextOptions["data"]): readonly Data[] {
  if (data === undefined) return [];
  return Array.isArray(data) ? data : [data];
}

function fileLayer(run: Run, { path, span, optional }: NamedFile, secret: boolean): Layer | undefined {
  if (optional && !exists(path)) {
    run.files.absent.add(path);
    return undefined;
  }
  return placedAt(span, () => run.layer(path, secret));
}

export function dataLayer(name: string, data: Data, effect: Layer["effect"]): Layer {
  if (typeof data === "string") return readEdnLayer(new Source(name, data), effect);
  const map = fromJavaScript(data);
  if (!(map instanceof ArrayMap)) throw usageFailure(`${name.slice(2)} must be an object, or a map as EDN text`);
  return { map, name: name.slice(2), effect, literal: true, secret: false };
}

function envLayer(env: string): Layer {
  const map = new ArrayMap([Keyword.of("env")], [Keyword.of(envName(env))]);
  return { map, name: "--env", effect: "merge", literal: true, secret: false };
}
