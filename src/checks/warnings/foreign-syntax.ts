// Another tool's syntax, which porter does not act on and writes out as it is.

import { isContainer } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import { formsIn } from "../../context/marks.js";
import { keyName, LooseKey, pathText } from "../../context/path.js";
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArraySet } from "../../edn/collections.js";
import { Tagged, type Value } from "../../edn/values.js";
import { habitHelp } from "../../template/habits.js";
import { DEFAULT_DELIMITERS, type Node, type ParsedTemplate } from "../../template/nodes.js";
import type { Literal } from "../../template/pieces.js";
import { walkNodes } from "../../template/walk.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, ifKnown } from "../evidence/context-record.js";
import { isClojure, namesOf } from "../evidence/destinations.js";
import type { Evidence } from "../evidence/evidence.js";
import type { WatchedJob } from "../watched.js";

const JINJA_STATEMENT = /\{%[-+]?\s*((?:if|unless|for|include|set|extends)\s[^\n]{0,300}?)\s*[-+]?%\}/g;
const JINJA_FILE = /\.(?:j2|jinja2?|njk|liquid|twig|sls)$/i;
/** After a `$` it is GitHub's. */
const TAG_IN_TEXT = /(?<!\$)\{\{\s*(?::?[\w-][\w./-]*|\[:[\w./: -]+\])\s*\}\}/g;
const AERO_HELP = new Map([
  ["profile", "give each environment a layer of its own, or write (case [:env] :dev … :prod …)"],
  ["env", 'write (porter/env "NAME"), and give --allow-env NAME'],
  ["ref", "a vector of keywords is a lookup already: remove #ref"],
  ["or", "write (or … …)"],
  ["join", "write (str … …)"],
  ["merge", "write (merge … …)"],
  ["include", "list that file as a layer"],
  ["long", "write (parse-long …)"],
  ["double", "write (parse-double …)"],
  ["boolean", "write (parse-boolean …)"],
  ["keyword", "write (keyword …)"],
]);

export const foreignSyntax: CheckMaker = (evidence) => ({
  // Watching it makes such text one of the used locations.
  watchedText: /\{\{/,

  finish() {
    const { templates, review, contexts } = evidence;
    for (const template of review.everything ? templates.reachable() : templates.rendered) {
      for (const problem of problemsOfTemplate(template, evidence)) evidence.run.report.warn(problem);
    }
    for (const context of contexts) warnOfValues(context);
  },
});

/** With other delimiters, the output is itself a template. */
function hasUsualDelimiters({ content }: WatchedJob): boolean {
  if (content.kind !== "template") return true;
  return content.delimiters[0] === DEFAULT_DELIMITERS[0] && !content.template.source.text.includes("{{=");
}

function problemsOfTemplate({ source, nodes }: ParsedTemplate, evidence: Evidence): Problem[] {
  const problems: Problem[] = [];
  // A stray else that is rendered is an error already.
  if (evidence.outputsAreComplete && source.text.includes("else")) {
    walkNodes(nodes, (node) => problems.push(...strayElse(node, evidence)));
  }
  if (source.text.includes("{%") && !source.text.includes("{{=") && !makesTemplates(evidence, source.name)) {
    walkNodes(nodes, (node) => node.kind === "literal" && problems.push(...jinjaStatements(node)));
  }
  return problems;
}

/** Whether each output that the file may be a part of is meant for a template engine. */
function makesTemplates({ contexts }: Evidence, fileName: string): boolean {
  const jobs = contexts.flatMap(({ outputs }) => outputs.map(({ job }) => job));
  const own = jobs.filter((job) => namesOf(job).includes(fileName));
  const isForEngine = (job: WatchedJob): boolean => !hasUsualDelimiters(job) || JINJA_FILE.test(job.dest?.path ?? "");
  return own.length > 0 ? own.every(isForEngine) : jobs.some(isForEngine);
}

function strayElse(node: Node, { layers }: Evidence): Problem[] {
  if (node.kind !== "tag" || node.name.kind !== "path") return [];
  const [step, ...more] = node.name.steps;
  if (!(step instanceof LooseKey) || step.text !== "else" || more.length > 0 || layers.haveKeyNamed("else")) return [];
  const help = habitHelp({ sigil: "", name: "else", delimiters: node.delimiters });
  const message = "this else belongs to no #if, so what follows it is kept or skipped with what stands before it";
  return [{ code: "foreign-syntax", message, span: node.span, help }];
}

function jinjaStatements({ text, span }: Literal): Problem[] {
  const isInPlace = span.end - span.start === text.length;
  return [...text.matchAll(JINJA_STATEMENT)].map(({ 0: whole, 1: statement = "", index }) => ({
    code: "foreign-syntax",
    message: "{% … %} means nothing to porter, and is written out as it is",
    span: isInPlace ? span.source.span(span.start + index, span.start + index + whole.length) : span,
    help: [
      ...(/^(?:set|extends)/.test(statement)
        ? []
        : habitHelp({ sigil: "", name: statement, delimiters: DEFAULT_DELIMITERS })),
      "if the output is itself a template, choose other delimiters for porter: --delimiters '<% %>'",
    ],
    secret: span.source.sensitive,
  }));
}

function warnOfValues(context: ContextRecord): void {
  const writtenTags = context.written(TAG_IN_TEXT, hasUsualDelimiters);
  const writtenAeroTags = context.written(/#[a-z]+(?= )/g, (job) => job.dest !== undefined && !isClojure(job));
  for (const location of context.used) {
    const { form, literal, layer } = location.setting;
    if (typeof form === "string") {
      const isMarkedAsData = literal && !layer.literal;
      if (!form.includes("{{") || isMarkedAsData) continue;
      const tags = (form.match(TAG_IN_TEXT) ?? []).filter((tag) => writtenTags().has(tag));
      const [problem] = tags.flatMap((tag) => tagInText(tag, location, context));
      if (problem !== undefined) context.warnAt(location, problem);
    } else if (form instanceof Tagged || form instanceof ArraySet) {
      const tag = tagsIn(form).find((each) => AERO_HELP.has(each) && writtenAeroTags().has(`#${each}`));
      if (tag === undefined) continue;
      const message = `#${tag} is aero's, and porter writes it out as it is`;
      context.warnAt(location, { code: "foreign-syntax", message, help: [AERO_HELP.get(tag) ?? ""] });
    }
  }
}

function tagsIn(form: Value): string[] {
  return [...(form instanceof Tagged ? [form.tag] : []), ...formsIn(form).flatMap(tagsIn)];
}

function tagInText(tag: string, location: Location, context: ContextRecord): Problem[] {
  const name = tag.slice(2, -2).trim();
  const names = /^[[:]/.test(name) ? (name.match(/(?<=:)[^\s\]]+/g) ?? []) : name.split(".");
  const path = ifKnown(() => pathOfKey(names, location, context));
  if (path === undefined) return [];
  const call = `(str "…" ${userText(pathText(path))} "…")`;
  return [
    {
      code: "foreign-syntax",
      message: `${userText(tag)} is written out as it is: only a template has tags`,
      help: [location.setting.layer.literal ? `in an EDN layer, write ${call}` : `write ${call}`],
    },
  ];
}

/** Where `names` lead: from the top, or from the map that holds the text. */
function pathOfKey(names: readonly string[], text: Location, { probe }: ContextRecord): Value[] | undefined {
  for (const start of [[], (text.parent?.path ?? []).map(keyName)]) {
    let location: Location | undefined = probe.root.location;
    for (const name of [...start, ...names]) {
      const holder: Value = location === undefined ? null : probe.peek(location);
      location = isContainer(holder) ? holder.child(new LooseKey(name).keyIn(holder)) : undefined;
    }
    // A key whose text names itself, as in {:pod "{{pod}}"}, passes a variable on to another tool.
    if (location !== undefined && location.pathText !== text.pathText) return location.path;
  }
  return undefined;
}
