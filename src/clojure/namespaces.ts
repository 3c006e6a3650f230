// One interpreter's namespaces: finding names in them, and loading them from helper files.

import { Failure, failure } from "../diagnostics/problem.js";
import type { Source } from "../diagnostics/source.js";
import { readEachForm } from "../edn/read.js";
import { type EdnMap, EdnSeq, Sym, type Value } from "../edn/values.js";
import { evaluateForm, expandMacro } from "./analyse/analyse.js";
import { builtinNames, builtinVar, isBuiltinNamespace } from "./registry.js";
import { Memory } from "./runtime/memory.js";
import { Namespace } from "./runtime/namespace.js";
import type { Runtime } from "./runtime/runtime.js";
import { readsSecret } from "./runtime/secrecy.js";
import { enterCall, leaveCall } from "./runtime/trail.js";
import { Var } from "./runtime/var.js";
import type { Sandbox } from "./sandbox.js";
import { isStandardLibrary } from "./standard-library.js";

const CORE = "clojure.core";

const CONTEXT_ALIASES = {
  str: "clojure.string",
  set: "clojure.set",
  walk: "clojure.walk",
  edn: "clojure.edn",
  math: "clojure.math",
};

/** The forms of helper files. The interpreters of one run may share them, so that each file is parsed once. */
export type HelperForms = Map<Source, readonly Value[]>;

export class Namespaces implements Runtime {
  /** Where the calls of contexts and tags run. */
  readonly user = new Namespace("user");
  readonly memory = new Memory();
  namespace = this.user;
  hierarchy: EdnMap | undefined = undefined;
  private readonly all = new Map([["user", this.user]]);
  private readonly loaded = new Set<string>();
  private readonly withoutFile = new Set<string>();
  private readonly loading: string[] = [];
  private lastId = 0;

  constructor(
    readonly sandbox: Sandbox,
    private readonly parsed: HelperForms,
  ) {
    for (const [alias, name] of Object.entries(CONTEXT_ALIASES)) this.user.aliases.set(alias, name);
  }

  nextId(): number {
    return ++this.lastId;
  }

  enterNamespace(name: string): void {
    this.namespace = this.namespaceNamed(name);
  }

  findNamespace(name: string): Namespace | undefined {
    return isBuiltinNamespace(name) ? this.namespaceNamed(name) : this.all.get(name);
  }

  publicNames(name: string): string[] {
    const own = [...(this.all.get(name)?.vars.values() ?? [])].filter((found) => !found.isPrivate);
    return [...new Set([...builtinNames(name), ...own.map((found) => found.name), ...this.offeredNames(name)])];
  }

  isLeftOut(name: string): boolean {
    const hasFile = this.loaded.has(name) || this.loading.includes(name);
    return isStandardLibrary(name) && !isBuiltinNamespace(name) && !hasFile;
  }

  resolve(symbol: Sym, from: Namespace): Var | undefined {
    const { namespace: prefix, name } = symbol;
    if (prefix !== null) return this.varIn(from.aliases.get(prefix) ?? prefix, name);
    const own = from.vars.get(name);
    if (own !== undefined) return own;
    const referred = from.referred.get(name);
    if (referred === undefined) return from.excluded.has(name) ? undefined : this.varIn(CORE, name);
    const original = new Sym(referred);
    return this.varIn(original.namespace ?? CORE, original.name);
  }

  expandOnce(form: Value): Value {
    if (!(form instanceof EdnSeq)) return form;
    const [head] = form;
    const found = head instanceof Sym ? this.resolve(head, this.namespace) : undefined;
    return found?.isMacro ? expandMacro(found, form, () => []) : form;
  }

  load(name: string): void {
    if (this.loaded.has(name) || this.withoutFile.has(name) || isBuiltinNamespace(name)) return;
    if (this.loading.includes(name)) {
      const chain = [...this.loading.slice(this.loading.indexOf(name)), name].join(" → ");
      const help = ["move what they share into a namespace of its own"];
      throw failure({ code: "cycle", message: `these namespaces require each other: ${chain}`, help });
    }
    const source = this.sourceOf(name);
    if (source === undefined) {
      this.withoutFile.add(name);
      return;
    }
    const outer = this.namespace;
    this.loading.push(name);
    try {
      enterCall();
      this.enterNamespace(name);
      // What a file defines owes nothing to the secrets of the call that happens to load it.
      readsSecret(() => this.runFile(source));
      this.checkDeclared(name, source);
      leaveCall();
    } finally {
      this.loading.pop();
      this.namespace = outer;
    }
    this.loaded.add(name);
    // A helper that is named `math` comes before the alias.
    this.user.aliases.delete(name);
  }

  /** A file comes first. A standard library, or a namespace of the sandbox's functions such as `porter`, needs none. */
  private sourceOf(name: string): Source | undefined {
    try {
      return this.sandbox.namespaceSource(name);
    } catch (caught) {
      const isAbsent = caught instanceof Failure && caught.problems[0]?.code === "unknown-namespace";
      if (isAbsent && (isStandardLibrary(name) || this.offeredNames(name).length > 0)) return undefined;
      throw caught;
    }
  }

  private runFile(source: Source): void {
    const known = this.parsed.get(source);
    if (known !== undefined) {
      for (const form of known) evaluateForm(form, this, []);
      return;
    }
    // `::alias/key` depends on the forms before it, so each runs before the next is read.
    const resolveAlias = (alias: string | undefined): string | undefined =>
      alias === undefined ? this.namespace.name : this.namespace.aliases.get(alias);
    const forms: Value[] = [];
    readEachForm(source, { dialect: "code", resolveAlias }, (form) => {
      forms.push(form);
      evaluateForm(form, this, []);
    });
    this.parsed.set(source, forms);
  }

  private checkDeclared(name: string, source: Source): void {
    if (this.namespace.name === name || this.namespaceNamed(name).vars.size > 0) return;
    throw failure({
      code: "unknown-namespace",
      message: `this file was loaded for the namespace ${name}, but declares ${this.namespace.name}`,
      span: this.parsed
        .get(source)
        ?.find((form) => form instanceof EdnSeq)
        ?.childSpan(1),
      help: [`start it with (ns ${name})`],
    });
  }

  private namespaceNamed(name: string): Namespace {
    const found = this.all.get(name) ?? new Namespace(name);
    this.all.set(name, found);
    return found;
  }

  /** A builtin, or a function of the sandbox, gets its var when it is first named. */
  private varIn(namespace: string, name: string): Var | undefined {
    const known = this.all.get(namespace)?.vars.get(name);
    if (known !== undefined) return known;
    const offered = this.sandbox.functions.get(`${namespace}/${name}`);
    const made = offered === undefined ? builtinVar(namespace, name) : new Var(namespace, name, offered);
    if (made !== undefined) this.namespaceNamed(namespace).vars.set(name, made);
    return made;
  }

  private offeredNames(namespace: string): string[] {
    const prefix = `${namespace}/`;
    return [...this.sandbox.functions.keys()].flatMap((name) =>
      name.startsWith(prefix) ? name.slice(prefix.length) : [],
    );
  }
}
