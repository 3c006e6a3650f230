// The namespaces and definitions of a project's helper files, as they are written.
import type { Source } from "../diagnostics/source.js";
import { Sym } from "../edn/values.js";
import type { ProjectFile } from "./question.js";
import { type Form, readLoosely } from "./syntax/loose-edn.js";
import type { View } from "./view.js";

export interface Definition {
  /** With its namespace. */
  readonly fullName: string;
  readonly source: Source;
  /** The whole `(defn …)`. */
  readonly form: Form;
  readonly name: Form;
}

interface Namespace {
  readonly name: string;
  readonly source: Source;
  readonly definitions: Map<string, Definition>;
  /** The vectors of its `:require`. */
  readonly requires: readonly Form[];
}

function namespaceIn(source: Source): Namespace {
  const { top, all } = readLoosely(source.text);
  const name = top.find(({ children }) => children[0]?.text === "ns")?.children[1]?.text ?? "";
  const definitions = new Map<string, Definition>();
  for (const form of top) {
    const [head, defined] = form.children;
    if (!head?.text.startsWith("def") || head.text === "defmethod" || defined === undefined) continue;
    definitions.set(defined.text, { fullName: `${name}/${defined.text}`, source, form, name: defined });
  }
  const requires = all.filter(({ parent }) => /^:?require$/.test(parent?.children[0]?.text ?? ""));
  return { name, source, definitions, requires };
}

function optionOf({ children }: Form, option: string): Form | undefined {
  const position = children.findIndex(({ text }) => text === option);
  return position < 0 ? undefined : children[position + 1];
}

export class Helpers {
  readonly namespaces: readonly Namespace[];

  constructor(view: View) {
    this.namespaces = view.helpers.map(namespaceIn);
  }

  named(name: string | undefined): Namespace | undefined {
    return this.namespaces.find((each) => each.name === name);
  }

  /** Finds what symbols stand for in `file`. */
  resolverFor(file: ProjectFile): (symbol: string) => Definition | undefined {
    const own = file.role === "helper" ? namespaceIn(file.source) : undefined;
    const required = (test: (spec: Form) => boolean): string | undefined => own?.requires.find(test)?.children[0]?.text;
    return (symbol) => {
      const { namespace: prefix, name } = new Sym(symbol);
      if (prefix !== null) {
        const aliased = required((spec) => optionOf(spec, ":as")?.text === prefix);
        return this.named(aliased ?? prefix)?.definitions.get(name);
      }
      const referring = required((spec) => {
        const referred = optionOf(spec, ":refer");
        return referred?.text === ":all" || referred?.children.some(({ text }) => text === name) === true;
      });
      return own?.definitions.get(name) ?? this.named(referring)?.definitions.get(name);
    };
  }
}
