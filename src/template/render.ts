import type { Trace } from "../context/location.js";
import { PathMissing } from "../context/lookups.js";
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import {
  allowCancelling,
  asFailure,
  checkDepth,
  currentLimits,
  tooManyProblems,
  withItemsGivenBack,
} from "../diagnostics/budget.js";
import { limitFailure } from "../diagnostics/limits.js";
import { failure, type Problem } from "../diagnostics/problem.js";
import { Source, type Span } from "../diagnostics/source.js";
import { typeName } from "../edn/describe.js";
import { toText } from "../edn/print.js";
import { Fn, Keyword, Missing, type Value } from "../edn/values.js";
import { isEmptyValue } from "./emptiness.js";
import { evaluateName } from "./evaluate.js";
import { Indenter } from "./indenter.js";
import { nilProblem } from "./nil-problem.js";
import type { Delimiters, Node, ParsedTemplate, PartialTag, Section, ValueTag } from "./nodes.js";
import { parseTemplate } from "./parse.js";
import { type Sink, TextSink } from "./sinks.js";
import { atTag, isMissingThis, missingAtTag, type NamedTag } from "./tag-problem.js";
import { loopOver } from "./turns.js";

/** Takes the place of a failed tag, so that a format can still tell where the later tags stand. */
const STAND_IN = "x";

/** Hears what a template does, for warnings. */
export interface TemplateObserver {
  /** A template, a partial or a lambda's text is about to be rendered. */
  onTemplate(template: ParsedTemplate): void;
  /** What the name of a section, an `#if` or an `else if` came to. */
  onSection(section: Section, value: Value): void;
  /** A tag puts in `value`. To save time, text, plain numbers and booleans are heard of only from `{{.}}`. */
  onTag(tag: ValueTag, value: Value): void;
}

export interface RenderSettings {
  /** Those that each template starts with. */
  readonly delimiters: Delimiters;
  /** The partial called `name` in the template `from`. Undefined if there is none and that is allowed. */
  readonly partial: (name: string, from: Source) => ParsedTemplate | undefined;
  readonly observer?: TemplateObserver | undefined;
}

/** Renders `template` into `sink`, and gives every problem of its tags. A limit ends the rendering. */
export function renderTemplate(
  template: ParsedTemplate,
  scope: Scope,
  sink: Sink,
  resolver: Resolver,
  settings: RenderSettings,
): Problem[] {
  const outer = resolver.trace;
  const renderer = new Renderer(sink, resolver, settings);
  try {
    renderer.renderWhole(template, scope);
  } catch (caught) {
    const start = template.source.span(0);
    for (const problem of asFailure(caught).problems) {
      renderer.problems.push({ ...problem, span: problem.span ?? start });
    }
  } finally {
    resolver.trace = outer;
  }
  return renderer.problems;
}

class Renderer {
  readonly problems: Problem[] = [];
  private readonly trace: Trace = { secret: false, sources: undefined };
  private readonly indenter = new Indenter();
  private readonly allowMissing: boolean;
  /** Templates whose syntax errors are reported, and tags that were empty: a loop would repeat them. */
  private readonly reported = new Set<ParsedTemplate | NamedTag>();
  /** Whether the tags being rendered came from a lambda that saw a secret. */
  private inSecretText = false;
  /** Whether a limit was reached, after which nothing more is rendered or reported. */
  private stopped = false;
  private depth = 0;
  private stepsLeft = currentLimits().steps;

  constructor(
    private sink: Sink,
    private readonly resolver: Resolver,
    private readonly settings: RenderSettings,
  ) {
    resolver.trace = this.trace;
    this.allowMissing = resolver.options.allowMissing;
  }

  renderWhole(template: ParsedTemplate, scope: Scope): void {
    if (template.problems.length > 0 && this.isFirstReport(template)) {
      for (const problem of template.problems) this.problems.push(problem);
    }
    this.settings.observer?.onTemplate(template);
    this.renderNodes(template.nodes, scope);
  }

  private isFirstReport(subject: ParsedTemplate | NamedTag): boolean {
    if (this.reported.has(subject)) return false;
    this.reported.add(subject);
    return true;
  }

  private renderNodes(nodes: readonly Node[], scope: Scope): void {
    allowCancelling(nodes.length + 1);
    this.stepsLeft -= nodes.length + 1;
    if (this.stepsLeft < 0) throw limitFailure("steps", currentLimits().steps, "this template repeats too often");
    // By index: until V8 optimises this, an iterator costs an object for each node.
    for (let index = 0, node = nodes[0]; node !== undefined && !this.stopped; node = nodes[++index]) {
      if (node.kind === "literal") {
        this.indenter.write(node, this.sink);
        continue;
      }
      this.trace.secret = this.inSecretText;
      try {
        if (node.kind === "tag") this.renderTag(node, scope);
        else if (node.kind === "partial") this.renderPartial(node, scope);
        else if (node.isCondition) this.renderCondition(node, scope);
        else this.renderSection(node, scope);
      } catch (caught) {
        this.record(caught, node);
        if (node.kind === "tag" && !this.stopped) this.sink.raw(STAND_IN, node.span, false);
      }
    }
  }

  private record(caught: unknown, tag: NamedTag): void {
    const { problems } = asFailure(caught);
    if (this.stopped) return;
    for (const problem of problems) this.problems.push(atTag(problem, tag, this.trace));
    const tooMany = tooManyProblems(this.problems.length);
    if (tooMany) this.problems.push(tooMany);
    this.stopped = tooMany !== undefined || problems.some(({ code }) => code === "limit");
  }

  private nested(what: string, work: () => void): void {
    checkDepth(this.depth + 1, what);
    this.depth++;
    try {
      work();
    } finally {
      this.depth--;
    }
  }

  /** Whether a tag with this value must be passed over, which is an error unless missing values are allowed. */
  private isMissing(value: Value, tag: NamedTag): value is Missing {
    if (!(value instanceof Missing)) return false;
    const isOwnPath = value instanceof PathMissing && value.miss.span === tag.span;
    if (this.allowMissing || (isOwnPath && !this.isFirstReport(tag))) return true;
    throw failure(missingAtTag(value, tag));
  }

  private renderTag(tag: ValueTag, scope: Scope): void {
    let value = evaluateName(tag.name, scope, tag.span, this.resolver);
    if (typeof value === "object") {
      if (value instanceof Fn) value = this.lambdaValue(value, tag.span, scope);
      if (this.isMissing(value, tag)) {
        if (!this.allowMissing) return;
        value = null;
      }
      this.resolver.settle(value);
    }
    if (typeof value === "object" || tag.name.kind === "item") this.settings.observer?.onTag(tag, value);
    this.indenter.startLine(this.sink);
    if (!tag.raw) this.sink.value(value, tag.span, this.trace.secret);
    else if (value === null && !this.allowMissing) throw failure(nilProblem(tag.span));
    else this.sink.raw(toText(value), tag.span, this.trace.secret);
  }

  /** A lambda's text is a template, rendered before it is escaped. */
  private lambdaValue(lambda: Fn, tag: Span, scope: Scope): Value {
    const result = this.resolver.apply(lambda, []);
    if (typeof result !== "string") return result;
    const wasSecret = this.trace.secret;
    const outer = this.sink;
    const sink = new TextSink(this.allowMissing);
    this.indenter.startLine(outer);
    this.sink = sink;
    try {
      this.indenter.suspended(() => this.renderLambdaText(result, this.settings.delimiters, tag, scope));
    } finally {
      this.sink = outer;
    }
    this.trace.secret = wasSecret || sink.secretRanges.length > 0;
    return sink.builder.toString();
  }

  private renderLambdaText(text: string, delimiters: Delimiters, tag: Span, scope: Scope): void {
    const source = new Source("<lambda result>", text, "template", this.trace.secret);
    const outer = this.inSecretText;
    this.inSecretText = source.secret;
    try {
      const template = withItemsGivenBack(() => parseTemplate(source, delimiters, tag));
      this.nested("lambdas are", () => this.renderWhole(template, scope));
    } finally {
      this.inSecretText = outer;
    }
  }

  private renderCondition(condition: Section, scope: Scope): void {
    const value = evaluateName(condition.name, scope, condition.span, this.resolver);
    this.settings.observer?.onSection(condition, value);
    // Taken as false, Handlebars' `this` would choose the wrong branch in silence.
    const meansItem = scope.outer !== undefined && !this.allowMissing && isMissingThis(value);
    if (meansItem && this.isMissing(value, condition)) return;
    const branch = isEmptyValue(value) === condition.inverted ? condition.children : condition.otherwise;
    this.nested("sections are", () => this.renderNodes(branch, scope));
  }

  private renderSection(section: Section, scope: Scope): void {
    const value = evaluateName(section.name, scope, section.span, this.resolver);
    this.settings.observer?.onSection(section, value);
    if (value instanceof Fn && !section.inverted) {
      const text = toText(this.resolver.apply(value, [section.body]));
      this.renderLambdaText(text, section.delimiters, section.span, scope);
      return;
    }
    const loop = loopOver(value, section.eachEntry, scope, this.resolver);
    if (section.inverted !== (loop?.count === 0)) return;
    this.nested("sections are", () => {
      if (section.inverted || onlyTests(section, value)) this.renderNodes(section.children, scope);
      else if (loop === undefined) {
        this.renderNodes(section.children, { value, secret: this.trace.secret, outer: scope, turn: scope.turn });
      } else {
        for (let index = 0; index < loop.count && !this.stopped; index++) {
          try {
            this.renderNodes(section.children, loop.scopeAt(index));
          } catch (caught) {
            this.record(caught, section);
          }
        }
      }
    });
  }

  private renderPartial(tag: PartialTag, scope: Scope): void {
    const name = typeof tag.name === "string" ? tag.name : evaluateName(tag.name, scope, tag.span, this.resolver);
    if (this.isMissing(name, tag) || (name === null && this.allowMissing)) return;
    if (typeof name !== "string" && !(name instanceof Keyword)) {
      throw failure({ code: "bad-partial", message: `a partial's name must be text, but this is ${typeName(name)}` });
    }
    const partial = this.settings.partial(typeof name === "string" ? name : name.fullName, tag.span.source);
    if (partial === undefined) return;
    this.nested("partials are", () => this.indenter.within(tag, this.sink, () => this.renderWhole(partial, scope)));
  }
}

/** Inside `{{#@first}}` or a call that is a test, `.` is still the loop's item, not `true`. */
function onlyTests({ name }: Section, value: Value): boolean {
  return value === true && (name.kind === "position" || name.kind === "call");
}
