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

/** The steps that stand before a name. */
interface Way {
  readonly steps: Names;
  /** A layer's lookup starts at the top, and a tag's name in any scope. */
  readonly startsAtTop: boolean;
}

export class Mentions {
  /** For each name, the ways to it. */
  private readonly ways = new Map<string, Map<string, Way>>();
  private isInLayers = false;

  constructor(templates: Templates, layers: readonly Layer[]) {
    for (const template of templates.reachable()) {
      // Outside its sections, all that a rendered template names has been read, so there is no need to guess.
      const isDone = templates.rendered.has(template);
      const inSections = template.nodes.flatMap((node) => (node.kind === "section" ? branchesOf(node) : []));
      walkNodes(isDone ? inSections : template.nodes, (node) => this.addNode(node));
    }
    this.isInLayers = true;
    for (const layer of layers) if (!layer.literal) this.addForm(layer.map, false);
  }

  /** Whether a mention could lead to `path`, from some scope or through another lookup. */
  name(path: readonly Value[]): boolean {
    return this.waysTo(path).length > 0;
  }

  /** As `name`, but a layer's lookup must spell all of `path`: [:db] does not name [:app :db]. */
  nameDirectly(path: readonly Value[]): boolean {
    return this.waysTo(path).some(({ steps, startsAtTop }) => !startsAtTop || steps.length === path.length - 1);
  }

  private waysTo(path: readonly Value[]): Way[] {
    const names = path.map(keyName);
    const ways = this.ways.get(names.pop() ?? "")?.values() ?? [];
    const leadsThere = ({ steps }: Way): boolean =>
      steps.length <= names.length &&
      steps.every((step, at) => step === undefined || step === names.at(at - steps.length));
    return [...ways].filter(leadsThere);
  }

  private addNode(node: Node): void {
    if (node.kind === "literal" || typeof node.name === "string") return;
    if (node.name.kind === "path") this.addSteps(node.name.steps);
    else if (node.name.kind === "call") this.addForm(node.name.form, true);
  }

  private addForm(form: Value, isInCall: boolean): void {
    const extended = form instanceof Collection ? form.meta?.get(EXTENDS) : undefined;
    if (extended instanceof ArrayVector) this.addSteps(extended.items, this.isInLayers);
    if (looksLikeLookup(form)) this.addSteps(form.items, this.isInLayers);
    else if (isInCall && form instanceof Keyword) this.addSteps([form]);
    else if (isInCall && form instanceof ArrayMap) for (const value of form.valueList) this.addForm(value, true);
    else for (const inner of formsIn(form)) this.addForm(inner, isInCall || isCall(form));
  }

  private addSteps(steps: readonly Step[], startsAtTop = false): void {
    const names = steps.map((step) => (isInnerStep(step) ? undefined : keyName(step)));
    names.forEach((name, at) => {
      if (name === undefined) return;
      const way = { steps: names.slice(0, at), startsAtTop };
      const known = this.ways.get(name) ?? new Map<string, Way>();
      this.ways.set(name, known.set(`${startsAtTop} ${way.steps.join(" ")}`, way));
    });
    for (const step of steps) if (step instanceof Collection) this.addForm(step, true);
  }
}

function branchesOf({ children, otherwise }: Section): Node[] {
  return [...children, ...otherwise];
}
