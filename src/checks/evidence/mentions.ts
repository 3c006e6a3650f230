// The names that templates and layers mention. What was never rendered or resolved has read nothing, but it might.
import { isCall } from "../../context/call-form.js";
import type { Layer } from "../../context/layer.js";
import { looksLikeLookup } from "../../context/lookups.js";
import { EXTENDS, formsIn } from "../../context/marks.js";
import { keyName, type Step } from "../../context/path.js";
import { ArrayMap, ArrayVector } from "../../edn/collections.js";
import { Collection, Keyword, type Value } from "../../edn/values.js";
import { isInnerStep } from "../../template/names.js";
import type { Node, Section } from "../../template/nodes.js";
import { walkNodes } from "../../template/walk.js";
import type { Templates } from "./templates.js";

/** Undefined stands for a step that is looked up, and so may be any key. */
type Names = readonly (string | undefined)[];

export class Mentions {
  /** For each name, the ways to it: the steps that stand before it. */
  private readonly ways = new Map<string, Map<string, Names>>();

  constructor(templates: Templates, layers: readonly Layer[]) {
    for (const template of templates.reachable()) {
      // Outside its sections, all that a rendered template names has been read, so there is no need to guess.
      const isDone = templates.rendered.has(template);
      const inSections = template.nodes.flatMap((node) => (node.kind === "section" ? branchesOf(node) : []));
      walkNodes(isDone ? inSections : template.nodes, (node) => this.addNode(node));
    }
    for (const layer of layers) if (!layer.literal) this.addForm(layer.map, false);
  }

  /** Whether a mention could lead to `path`, from some scope. */
  name(path: readonly Value[]): boolean {
    const names = path.map(keyName);
    const ways = this.ways.get(names.pop() ?? "")?.values() ?? [];
    const leadsThere = (way: Names): boolean =>
      way.length <= names.length && way.every((step, at) => step === undefined || step === names.at(at - way.length));
    return [...ways].some(leadsThere);
  }

  private addNode(node: Node): void {
    if (node.kind === "literal" || typeof node.name === "string") return;
    if (node.name.kind === "path") this.addSteps(node.name.steps);
    else if (node.name.kind === "call") this.addForm(node.name.form, true);
  }

  private addForm(form: Value, isInCall: boolean): void {
    const extended = form instanceof Collection ? form.meta?.get(EXTENDS) : undefined;
    if (extended instanceof ArrayVector) this.addSteps(extended.items);
    if (looksLikeLookup(form)) this.addSteps(form.items);
    else if (isInCall && form instanceof Keyword) this.addSteps([form]);
    else if (isInCall && form instanceof ArrayMap) for (const value of form.valueList) this.addForm(value, true);
    else for (const inner of formsIn(form)) this.addForm(inner, isInCall || isCall(form));
  }

  private addSteps(steps: readonly Step[]): void {
    const names = steps.map((step) => (isInnerStep(step) ? undefined : keyName(step)));
    names.forEach((name, at) => {
      if (name === undefined) return;
      const way = names.slice(0, at);
      this.ways.set(name, (this.ways.get(name) ?? new Map()).set(way.join(" "), way));
    });
    for (const step of steps) if (step instanceof Collection) this.addForm(step, true);
  }
}

function branchesOf({ children, otherwise }: Section): Node[] {
  return [...children, ...otherwise];
}
