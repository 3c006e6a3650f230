// What Clojure has and porter leaves out, each with the reason and the nearest thing that does exist.
import { type Failure, failure } from "../diagnostics/problem.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { Sym } from "../edn/values.js";
import type { Runtime } from "./runtime/runtime.js";

interface LeftOut {
  /** Of `clojure.core` unless written in full, with white space between them. */
  readonly names: string;
  readonly instead: string;
}

export const LEFT_OUT: readonly LeftOut[] = [
  {
    names: `spit file-seq line-seq read read+string read-line with-open with-in-str *in* *file* *command-line-args*
      PrintWriter-on add-tap remove-tap tap> resultset-seq xml-seq clojure.edn/read`,
    instead: "calls do no input or output, but for slurp (with --allow-read), read-string and println",
  },
  {
    names: "rand rand-int rand-nth random-sample random-uuid shuffle time clojure.math/random",
    instead: "an output must be the same on every run: derive the value with hash, nth or sort, or pass it with --set",
  },
  {
    names: `defstruct create-struct struct struct-map accessor bean vector-of
      ->ArrayChunk ->Eduction ->Vec ->VecNode ->VecSeq EMPTY-NODE`,
    instead: "use a plain map, or defrecord",
  },
  {
    names: `definterface Inst inst-ms*
      find-protocol-impl find-protocol-method -cache-protocol-fn -reset-methods proxy proxy-super proxy-name
      proxy-mappings proxy-call-with-super construct-proxy init-proxy update-proxy get-proxy-class gen-class
      gen-interface method-sig bases supers primitives-classnames`,
    instead: "use defprotocol and reify, or defmulti and defmethod",
  },
  {
    names: `future future-call future-cancel future-cancelled? future-done? promise deliver seque bound-fn bound-fn*
      get-thread-bindings push-thread-bindings pop-thread-bindings`,
    instead: "calls have no threads: use delay, or binding",
  },
  {
    names: `agent agent-error agent-errors await await-for await1 clear-agent-errors error-handler error-mode
      release-pending-sends restart-agent send send-off send-via set-agent-send-executor! set-agent-send-off-executor!
      set-error-handler! set-error-mode! shutdown-agents *agent* ref ref-set ref-history-count ref-max-history
      ref-min-history alter commute dosync ensure io! sync with-local-vars`,
    instead: "calls have no threads: use atom and swap!",
  },
  {
    names: `eval load load-file load-reader load-string loaded-libs compile add-classpath definline test munge
      namespace-munge with-loading-context all-ns create-ns remove-ns ns-aliases ns-imports ns-map ns-refers
      ns-unalias ns-unmap *1 *2 *3 *e *allow-unresolved-vars* *compile-files* *compile-path* *compiler-options*
      *fn-loader* *source-path* *use-context-classloader* *verbose-defrecords* StackTraceElement->vec`,
    instead: "code comes from helper files alone: use require, defn and defmacro",
  },
  {
    names: `*data-readers* *default-data-reader-fn* default-data-readers *read-eval* *reader-resolver* *suppress-read*
      reader-conditional`,
    instead: "use clojure.edn/read-string, which takes :readers and :default",
  },
  {
    names: `print-method print-dup print-ctor print-simple *print-dup* *print-length* *print-level* *print-meta*
      *print-readably*`,
    instead: "use pr-str, print-str or format",
  },
  {
    names: "*math-context*",
    instead: "use with-precision",
  },
  {
    names: `make-array to-array-2d amap areduce short-array float-array
      aset-boolean aset-byte aset-char aset-double aset-float aset-int aset-long aset-short booleans
      chars shorts ints longs floats doubles chunk chunk-append chunk-buffer chunk-cons chunk-first chunk-next
      chunk-rest enumeration-seq iterator-seq hash-combine`,
    instead: "use vec, seq or object-array",
  },
];

export function leftOutNames({ names }: LeftOut): string[] {
  return names.split(/\s+/).map((name) => (name.includes("/") ? name : `clojure.core/${name}`));
}

function reasonFor(fullName: string): string | undefined {
  const written = fullName.replace("clojure.core/", "");
  return LEFT_OUT.find((group) => group.names.includes(written) && leftOutNames(group).includes(fullName))?.instead;
}

export function isUnsupportedCoreName(name: string): boolean {
  return reasonFor(`clojure.core/${name}`) !== undefined;
}

const OTHER_LIBRARIES =
  "there are clojure.core, clojure.string, clojure.set, clojure.walk, clojure.edn and clojure.math, " +
  "and porter/json and porter/yaml to write data";

function insteadOfLibrary(namespace: string, runtime: Runtime): string {
  const names = runtime.publicNames(namespace);
  return names.length === 0 ? OTHER_LIBRARIES : `of ${namespace}, there are ${names.join(", ")}`;
}

/** The refusal of a name that Clojure has, or undefined for any other. */
export function unsupportedName(fullName: string, runtime: Runtime): (() => Failure) | undefined {
  const symbol = new Sym(fullName);
  const namespace = symbol.namespace ?? "";
  const instead = runtime.isLeftOut(namespace) ? insteadOfLibrary(namespace, runtime) : reasonFor(fullName);
  if (instead === undefined) return undefined;
  return () =>
    failure({
      code: "unsupported",
      message: `${namespace === "clojure.core" ? symbol.name : fullName} is not supported`,
      help: [instead, ...didYouMean(symbol.name, runtime.publicNames(namespace))],
    });
}
