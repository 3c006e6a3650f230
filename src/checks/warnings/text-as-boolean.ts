// Text such as "false" where a boolean is meant. All text counts as true.
import { Location } from "../../context/location.js";
import { looksLikeLookup } from "../../context/lookups.js";
import type { Setting } from "../../context/setting.js";
import type { Problem } from "../../diagnostics/problem.js";
import type { Span } from "../../diagnostics/source.js";
import { userText } from "../../diagnostics/user-text.js";
import type { Value } from "../../edn/values.js";
import { layerFormatOf } from "../../formats/names.js";
import { layerFileOf } from "../../layers/file.js";
import type { LayerFormat } from "../../layers/request.js";
import type { CheckMaker } from "../check.js";
import { type ContextRecord, ifKnown } from "../evidence/context-record.js";
import type { Evidence } from "../evidence/evidence.js";

const LONGEST_WORD = "false".length;
const FALSE_WORD = /^(?:false|no|off)$/i;
const TRUE_WORD = /^(?:true|yes|on)$/i;
const BINDS_IT = /^\((?:if|when)-let\s/;

const spellsFalse = (value: Value): value is string =>
  typeof value === "string" && value.length <= LONGEST_WORD && FALSE_WORD.test(value);
const spellsBoolean = (value: Value): value is string =>
  typeof value === "string" && value.length <= LONGEST_WORD && (FALSE_WORD.test(value) || TRUE_WORD.test(value));

interface Test {
  /** Where the text is written. Undefined for a part of a call's result. */
  readonly origin: Location | undefined;
  readonly problem: Problem;
  isPrinted: boolean;
}

/** What became of one spelling in one context. A test takes the latest read, so the reads that are left are other uses. */
interface Uses {
  readonly reads: Location[];
  readonly tests: Test[];
}

export const textAsBoolean: CheckMaker = (evidence) => {
  const usesByContext = new Map<ContextRecord, Map<string, Uses>>();
  const usesOf = (word: string): Uses => {
    const byWord = usesByContext.get(evidence.current) ?? new Map<string, Uses>();
    const uses = byWord.get(word) ?? { reads: [], tests: [] };
    usesByContext.set(evidence.current, byWord.set(word, uses));
    return uses;
  };
  /** For text that is printed with no further read, as `{{.}}` is. */
  const printTested = (value: Value): void => {
    const test = spellsFalse(value) ? usesOf(value).tests.at(-1) : undefined;
    if (test !== undefined) test.isPrinted = true;
  };

  return {
    watchedText: FALSE_WORD,
    watched: new Set(["clojure.core/str", "clojure.core/format"]),

    onText(text, location) {
      const { trace } = evidence.current.resolver;
      const onlyPassesOn = trace instanceof Location && looksLikeLookup(trace.setting.form);
      if (!onlyPassesOn) usesOf(text).reads.push(location.origin);
    },

    onTest(text, span, givesDefault) {
      if (givesDefault || !spellsFalse(text)) return;
      const { reads, tests } = usesOf(text);
      // A test that gives the text a name does so to use it.
      const isPrinted = span !== undefined && BINDS_IT.test(span.source.text.slice(span.start, span.end));
      tests.push({ origin: reads.pop(), problem: evidence.inProgress(takenAsTrue(text, span)), isPrinted });
    },

    onTag({ name }, value) {
      if (name.kind === "item") printTested(value);
    },

    onCall(_name, args) {
      for (const arg of args) if (spellsFalse(arg) && usesOf(arg).reads.length === 0) printTested(arg);
    },

    finish() {
      for (const context of evidence.contexts) {
        const overriding = warnOfOverrides(evidence, context);
        for (const [word, uses] of usesByContext.get(context) ?? []) {
          warnOfTests(evidence, context, word, uses, overriding);
        }
      }
    },
  };
};

function takenAsTrue(text: string, span: Span | undefined): Problem & { span: Span | undefined } {
  const quoted = userText(`"${text}"`);
  const help = [`compare it instead, as in (not= … ${quoted})`];
  return { code: "text-as-boolean", message: `${quoted} is text, so it counts as true`, span, help };
}

function warnOfTests(
  evidence: Evidence,
  context: ContextRecord,
  word: string,
  { reads, tests }: Uses,
  overriding: ReadonlySet<Location>,
): void {
  const usedOtherwise = new Set([...reads, ...tests.filter((test) => test.isPrinted).map((test) => test.origin)]);
  const written = context.written(new RegExp(`\\b${word}\\b`, "g"));
  for (const { origin, problem } of tests) {
    if (usedOtherwise.has(origin)) continue;
    if (origin === undefined) {
      if (written().size === 0) context.warn(problem);
    } else if (!overriding.has(origin)) {
      context.warnAt(origin, {
        ...problem,
        span: origin.setting.span ?? problem.span,
        notes: origin.setting.span === undefined ? [] : [{ message: "it is tested here", span: problem.span }],
        help: helpFor(evidence, origin, word),
        secret: problem.secret || origin.secret,
      });
    }
  }
}

/** Gives the locations that it warned of. */
function warnOfOverrides(evidence: Evidence, context: ContextRecord): Set<Location> {
  const warned = new Set<Location>();
  for (const location of context.used) {
    const { value, setting } = location;
    if (setting.overrode === undefined || !spellsBoolean(value)) continue;
    const below = setting.history().find(({ form }) => !spellsBoolean(form));
    if (below === undefined || !isBoolean(below, context)) continue;
    warned.add(location.origin);
    context.warnAt(location, {
      code: "text-as-boolean",
      message: `${userText(`"${value}"`)} is text, which always counts as true, and it overrides a boolean`,
      notes: [{ message: "the boolean is set here", span: below.span }],
      help: helpFor(evidence, location, value),
    });
  }
  return warned;
}

function isBoolean({ form, literal }: Setting, context: ContextRecord): boolean {
  if (literal || !looksLikeLookup(form)) return typeof form === "boolean";
  const { probe } = context;
  return typeof ifKnown(() => probe.lookup(form, probe.rootScope)) === "boolean";
}

function helpFor(evidence: Evidence, { setting, pathText }: Location, word: string): string[] {
  const compare = `compare the text: (= ${pathText} ${userText('"true"')})`;
  if (setting.form !== word) return ["make a boolean of it, as with parse-boolean"];
  const format = formatOf(evidence, setting);
  if (format === "dotenv")
    return [`a dotenv layer holds only text: set this key in another kind of layer, or ${compare}`];
  const help = [`did you mean ${userText(String(TRUE_WORD.test(word)))}?`];
  const isBare = setting.span !== undefined && setting.span.end - setting.span.start === word.length;
  if (format === "yaml" && isBare)
    help.push("to read yes, no, on and off as Helm does, put helm: before the layer's path");
  return help;
}

function formatOf({ run, layers }: Evidence, { layer }: Setting): LayerFormat {
  const files = layers.fileRequests().map((request) => layerFileOf(run.host, request));
  return files.find(({ path }) => path === layer.name)?.format ?? layerFormatOf(layer.name);
}
