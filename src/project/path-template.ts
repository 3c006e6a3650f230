// A path in porter.edn, which may hold tags.
import { dirname } from "node:path";
import type { Resolver } from "../context/resolver.js";
import type { Scope } from "../context/scope.js";
import { Failure, failure } from "../diagnostics/problem.js";
import { Source, type Span } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { typeName } from "../edn/describe.js";
import { Collection, Keyword, type Value } from "../edn/values.js";
import { isInside, PLAIN_PATH, pathFrom } from "../host/paths.js";
import { DEFAULT_DELIMITERS, type ParsedTemplate } from "../template/nodes.js";
import { parseTemplate } from "../template/parse.js";
import { type RenderSettings, renderTemplate } from "../template/render.js";
import { TextSink } from "../template/sinks.js";
import { type Field, projectFailure, readText } from "./fields.js";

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

/** Text in porter.edn with its tags filled in. */
export interface Filled {
  readonly text: string;
  readonly secret: boolean;
}

/** A path or a command's word, in which a keyword is its name. */
export class TextTemplate {
  readonly written: string;
  readonly span: Span | undefined;
  /** Undefined if it has no tag. */
  private readonly template: ParsedTemplate | undefined;

  constructor(field: Field) {
    this.written = readText(field);
    this.span = field.span;
    if (!this.written.includes(DEFAULT_DELIMITERS[0])) return;
    this.template = parseTemplate(new Source("a path", this.written, "template"), DEFAULT_DELIMITERS, field.span);
    if (this.template.problems.length > 0) throw new Failure(this.template.problems);
  }

  fill(resolver: Resolver, scope: Scope = resolver.rootScope): Filled {
    if (this.template === undefined) return { text: this.written, secret: false };
    const sink = new PathSink(resolver.options.allowMissing);
    const problems = renderTemplate(this.template, scope, sink, resolver, SETTINGS);
    if (problems.length > 0) throw new Failure(problems);
    return { text: sink.builder.toString(), secret: sink.secretRanges.length > 0 };
  }
}

export interface FilledPath {
  /** From the working folder. */
  readonly path: string;
  readonly secret: boolean;
}

export class PathTemplate extends TextTemplate {
  /** The folder that the text before the first tag names. Undefined if there is no tag. */
  private readonly fixedFolder: string | undefined;

  constructor(
    field: Field,
    private readonly projectFolder: string,
  ) {
    super(field);
    if (this.written === "") throw projectFailure("this path is empty", field.span);
    const firstTag = this.written.indexOf(DEFAULT_DELIMITERS[0]);
    if (firstTag >= 0) this.fixedFolder = pathFrom(projectFolder, dirname(`${this.written.slice(0, firstTag)}x`));
  }

  locate(resolver: Resolver, scope?: Scope): FilledPath {
    const { text, secret } = this.fill(resolver, scope);
    return { path: pathFrom(this.projectFolder, text), secret };
  }

  /** Like `locate`, but no value may lead the path out of the folder that its fixed part names. */
  locateWithin(resolver: Resolver, scope: Scope): FilledPath {
    const { text, secret } = this.fill(resolver, scope);
    const path = pathFrom(this.projectFolder, text);
    // It starts with its fixed part, so a plain path cannot have left that.
    if (this.fixedFolder === undefined || PLAIN_PATH.test(text) || isInside(path, this.fixedFolder)) {
      return { path, secret };
    }
    throw failure({
      code: "bad-destination",
      message: `a value leads this destination out of its folder: ${userText(text)}`,
      span: this.span,
      help: ["the text before the first tag names the folder that every file of this output must be in"],
      secret,
    });
  }
}
