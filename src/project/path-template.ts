// A path in porter.edn, which may hold tags.
import { dirname, isAbsolute, join } from "node:path";
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { Failure, failure } from "../diagnostics/problem.js";
import { Source, type Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { typeName } from "../edn/describe.js";
import { Collection, Keyword, type Value } from "../edn/values.js";
import { isInside } from "../host/paths.js";
import { DEFAULT_DELIMITERS, type ParsedTemplate } from "../template/nodes.js";
import { parseTemplate } from "../template/parse.js";
import { type RenderSettings, renderTemplate } from "../template/render.js";
import { TextSink } from "../template/sinks.js";
import { type Field, projectFailure, readText } from "./fields.js";

/** Relative, with no step that is empty, `.` or `..`: there is nothing in it to normalise. */
const PLAIN_PATH = /^(?:\w[\w.-]*\/)*\w[\w.-]*$/;

const SETTINGS: RenderSettings = {
  delimiters: DEFAULT_DELIMITERS,
  partial: () => {
    throw failure({ code: "bad-partial", message: "a path cannot hold a partial" });
  },
};

class PathSink extends TextSink {
  override value(value: Value, span: Span, secret: boolean): void {
    if (value instanceof Collection) throw projectFailure(`a path cannot hold ${typeName(value)}`, span);
    super.value(value instanceof Keyword ? value.fullName : value, span, secret);
  }
}

export interface FilledPath {
  /** From the working folder. */
  readonly path: string;
  readonly secret: boolean;
}

export class PathTemplate {
  readonly span: Span | undefined;
  private readonly template: ParsedTemplate;
  /** The folder that the text before the first tag names. */
  private readonly fixedFolder: string;
  /** The path itself, if it has no tag. */
  private readonly fixedPath: FilledPath | undefined;

  constructor(
    field: Field,
    private readonly projectFolder: string,
  ) {
    const text = readText(field);
    if (text === "") throw projectFailure("this path is empty", field.span);
    this.span = field.span;
    this.template = parseTemplate(new Source("a path", text, "template"), DEFAULT_DELIMITERS, field.span);
    if (this.template.problems.length > 0) throw new Failure(this.template.problems);
    const firstTag = text.indexOf(DEFAULT_DELIMITERS[0]);
    this.fixedPath = firstTag < 0 ? { path: this.located(text), secret: false } : undefined;
    this.fixedFolder = this.located(dirname(`${text.slice(0, firstTag)}x`));
  }

  fill(resolver: Resolver, scope: Scope = resolver.rootScope): FilledPath {
    if (this.fixedPath !== undefined) return this.fixedPath;
    const { text, secret } = this.render(resolver, scope);
    return { path: this.located(text), secret };
  }

  /** Like `fill`, but no value may lead the path out of the folder that its fixed part names. */
  fillWithin(resolver: Resolver, scope: Scope): FilledPath {
    if (this.fixedPath !== undefined) return this.fixedPath;
    const { text, secret } = this.render(resolver, scope);
    const path = this.located(text);
    // It starts with its fixed part, so a plain path cannot have left that.
    if (PLAIN_PATH.test(text) || isInside(path, this.fixedFolder)) return { path, secret };
    throw failure({
      code: "bad-destination",
      message: `a value leads this destination out of its folder: ${userText(text)}`,
      span: this.span,
      help: ["the text before the first tag names the folder that every file of this output must be in"],
      secret,
    });
  }

  private render(resolver: Resolver, scope: Scope): { text: string; secret: boolean } {
    const sink = new PathSink(resolver.options.allowMissing);
    const problems = renderTemplate(this.template, scope, sink, resolver, SETTINGS);
    if (problems.length > 0) throw new Failure(problems);
    return { text: sink.builder.toString(), secret: sink.secretRanges.length > 0 };
  }

  private located(path: string): string {
    if (this.projectFolder === "." && PLAIN_PATH.test(path)) return path;
    return isAbsolute(path) ? path : join(this.projectFolder, path);
  }
}
