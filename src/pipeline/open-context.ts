import type { Checks } from "../checks/checks.js";
import { checkSchema } from "../checks/schema.js";
import { createInterpreter, type Interpreter } from "../clojure/interpreter.js";
import { assignmentLayer, isAssignment } from "../context/assignment.js";
import type { Layer } from "../context/layer.js";
import { Resolver, type ResolverOptions } from "../context/resolver.js";
import { secretFacts } from "../context/secret-facts.js";
import { gather } from "../diagnostics/gather.js";
import { HostSandbox, type SandboxSetup } from "../functions/sandbox.js";
import { loadLayers } from "../layers/load.js";
import { usageFailure } from "../run/option-values.js";
import type { Run } from "../run/run.js";
import type { ContextRequest } from "./context-request.js";
import { InnerFiles } from "./inner-files.js";
import type { Context } from "./job.js";

export interface Watching {
  readonly checks?: Checks | undefined;
  /** Whether each value is to remember what it was made from. */
  readonly keepSources?: boolean | undefined;
}

/** Reads and merges the layers of one environment. Throws the problems of all of them together. */
export function openContext(run: Run, request: ContextRequest, { checks, keepSources }: Watching = {}): Context {
  const layers = loadLayers(run, request.layers);
  const innerFiles = new InnerFiles(run, request.partials, checks);
  const interpreter = lazyInterpreter(run, request, {
    log: run.options.log,
    render: (partial, format) => innerFiles.render(partial, format),
    trace: () => innerFiles.context?.resolver.trace,
  });
  if (request.namespaces.length > 0) interpreter();
  addAssignments(run, layers, request);

  const { env, mergeBy, schema } = request;
  const allowMissing = run.options.allowMissing === true;
  const tracks = keepSources ? "sources" : "use";
  const resolver = new Resolver(layers, { interpreter, allowMissing, mergeBy, tracks, observer: checks });
  const context: Context = { env, request, resolver, rendering: undefined };
  innerFiles.context = context;
  checks?.noteContext(context);
  if (schema !== undefined) run.report.attempt(() => checkSchema(run, schema, resolver), env);
  return context;
}

function addAssignments(run: Run, layers: Layer[], request: ContextRequest): void {
  const { assignments, mergeBy } = request;
  if (assignments.length === 0) return;
  if (!assignments.every(isAssignment)) throw usageFailure("--set needs path=value, such as db.port=5433");
  // Finding an old value may run a call: in an interpreter of its own, so that it leaves no trace in the real one.
  // Only the value's type matters, and a rendered file is text whatever it holds.
  const interpreter = lazyInterpreter(run, request, { log: undefined, render: () => "" });
  const probe: ResolverOptions = { interpreter, allowMissing: false, mergeBy, tracks: "use" };
  gather(assignments.map((text) => () => layers.push(assignmentLayer(text, new Resolver([...layers], probe)))));
  run.report.secrets.learn(() => secretFacts(layers));
}

function lazyInterpreter(
  run: Run,
  { classpaths, namespaces, folder }: ContextRequest,
  doors: Pick<SandboxSetup, "log" | "render" | "trace">,
): () => Interpreter {
  let interpreter: Interpreter | undefined;
  return () => {
    if (interpreter !== undefined) return interpreter;
    const made = createInterpreter(new HostSandbox(run, { classpaths, folder, ...doors }), run.helperForms);
    gather(namespaces.map((namespace) => () => made.require(namespace)));
    interpreter = made;
    return made;
  };
}
