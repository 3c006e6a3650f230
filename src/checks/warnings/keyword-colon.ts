// A keyword prints with its colon, as in /srv/:prod, which only EDN and Clojure want.
import { ContextVector } from "../../context/containers.js";
import { LooseKey, pathText, type Step } from "../../context/path.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArraySet, ArrayVector } from "../../edn/collections.js";
import { Keyword, type Value } from "../../edn/values.js";
import type { Name, ValueTag } from "../../template/nodes.js";
import type { CheckMaker } from "../check.js";
import type { ContextRecord } from "../evidence/context-record.js";
import { isClojure, isClojureName, namesOf } from "../evidence/destinations.js";
import type { Evidence } from "../evidence/evidence.js";
import { dotted } from "../evidence/paths.js";

const STR = "clojure.core/str";
const FORMAT = "clojure.core/format";
const JOIN = "clojure.string/join";
/** Ruby's symbols and Elixir's atoms are written as keywords are. */
const SPELLS_ITS_OWN_SO = /\.(?:rb|exs?)$/i;

export const keywordColon: CheckMaker = (evidence) => {
  const joined: [ContextRecord, Problem][] = [];
  const places = new Set<string>();
  /** One warning is enough for a tag or a call, however many keywords a loop gives it. */
  const isFirstAt = (span: Span | undefined): boolean => {
    const place = `${evidence.contexts.length} ${span?.source.name}:${span?.start}`;
    const isFirst = !places.has(place);
    places.add(place);
    return isFirst;
  };
  return {
    watched: new Set([STR, FORMAT, JOIN]),

    onTag(tag, value) {
      if (!(value instanceof Keyword) || !(tag.raw || evidence.job?.format === "text")) return;
      if (!mindsColons(evidence) || isClojureName(tag.span.source.name) || !isFirstAt(tag.span)) return;
      const help = [
        `write ${tagFor(tag, nameCall(value))}`,
        `if the colon is meant, write ${tagFor(tag, "(pr-str %)")}`,
      ];
      const paths = tag.name.kind === "path" ? [dotted(tag.name.steps)] : [];
      evidence.current.warn(evidence.inProgress({ ...withItsColon(value, tag.span), help, paths }));
    },

    onValue({ value, name, span }) {
      if (!(value instanceof Keyword) || evidence.job?.format !== "text" || !mindsColons(evidence)) return;
      const help = [`make it text in its layer, or write ${nameCall(value).replace("%", "…")} there`];
      evidence.current.warn(evidence.inProgress({ ...withItsColon(value, span), help, paths: [dotted(name.steps)] }));
    },

    onCall(name, args, span) {
      const keyword = joinedKeyword(name, args);
      if (keyword === undefined || makesClojure(evidence, args) || !isFirstAt(span)) return;
      const problem = evidence.inProgress({
        code: "keyword-colon",
        message: `this call joins text and the keyword ${userText(`:${keyword.fullName}`)}, colon and all`,
        span,
        help: [
          name === JOIN
            ? "take the names first, with (map name …)"
            : `put ${nameCall(keyword).replace("%", "…")} around the keyword`,
          "if the colon is meant, use (pr-str …)",
        ],
      });
      joined.push([evidence.current, problem]);
    },

    finish() {
      // In a run that fails, the text is as likely to be the message of an error.
      if (evidence.outputsAreComplete) for (const [context, problem] of joined) context.warn(problem);
    },
  };
};

/** Whether the text in progress goes into a file in which a colon is out of place. */
function mindsColons({ jobs: [output], job }: Evidence): boolean {
  if (output?.dest === undefined || output.exec || job === undefined) return false;
  return !isClojure(job) && !namesOf(job).some((name) => SPELLS_ITS_OWN_SO.test(name));
}

function withItsColon({ fullName }: Keyword, span: Span): Problem & { span: Span } {
  return { code: "keyword-colon", message: `the keyword ${userText(`:${fullName}`)} is written with its colon`, span };
}

/** `%` stands for the keyword. `name` would drop its namespace. */
function nameCall({ namespace }: Keyword): string {
  return namespace === null ? "(name %)" : "(subs (str %) 1)";
}

function tagFor({ name, nameSpan, span }: ValueTag, call: string): string {
  const { text } = span.source;
  const inner = call.replace("%", () => expressionFor(name) ?? text.slice(nameSpan.start, nameSpan.end));
  const tag = text.slice(span.start, nameSpan.start) + inner + text.slice(nameSpan.end, span.end);
  // A call may hold a secret; a path is only names.
  return name.kind === "call" && span.source.sensitive ? call.replace("%", "…") : tag;
}

/** How a call says what a tag's path says. Undefined for any other name, which is written alike in both. */
function expressionFor(name: Name): string | undefined {
  if (name.kind !== "path") return undefined;
  const isLookupStep = (step: Step): boolean =>
    step instanceof LooseKey ? step.index === undefined : step instanceof Keyword || step instanceof ArrayVector;
  const length = name.steps.findIndex((step) => !isLookupStep(step));
  if (length < 0) return pathText(name.steps);
  const start = length === 0 ? "." : pathText(name.steps.slice(0, length));
  return `(get-in ${start} ${pathText(name.steps.slice(length))})`;
}

function joinedKeyword(name: string, args: readonly Value[]): Keyword | undefined {
  const parts = name === JOIN ? [...args.slice(0, -1), ...itemsKnownOf(args.at(-1) ?? null)] : args;
  const keyword = parts.find((part) => part instanceof Keyword);
  return keyword !== undefined && parts.some((part) => typeof part === "string" && part !== "") ? keyword : undefined;
}

/** Without resolving or realising anything. */
function itemsKnownOf(collection: Value): readonly Value[] {
  if (collection instanceof ContextVector) {
    return collection.children().map((item) => (item.state === "resolved" ? item.value : item.setting.form));
  }
  return collection instanceof ArrayVector || collection instanceof ArraySet ? collection.toArray() : [];
}

/** Whether the text is a piece of the EDN or Clojure file that is being made, as in `(str "{:env " [:env] "}")`. */
function makesClojure({ job, current }: Evidence, args: readonly Value[]): boolean {
  if (job === undefined || !isClojure(job)) return false;
  const setsApart = (arg: Value): boolean => typeof arg === "string" && /[\s[({](?:%s|$)/.test(arg);
  return current.resolver.caller !== undefined || (job.content.kind === "template" && args.some(setsApart));
}
