// What can be typed at the cursor.
import { basename, dirname } from "node:path";
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver/node";
import { hasSecretKeys, isContainer } from "../../context/containers.js";
import type { Location } from "../../context/location.js";
import { keyName, LooseKey } from "../../context/path.js";
import { Resolver } from "../../context/resolver.js";
import { POSITION_NAMES, type Scope } from "../../context/scope.js";
import { Failure } from "../../diagnostics/problem.js";
import { printEdn } from "../../edn/print.js";
import { isWritableName } from "../../edn/reader-forms.js";
import { Collection, EdnMap, Keyword, type Value } from "../../edn/values.js";
import { FUNCTIONS } from "../../functions/table.js";
import { isFile, namesIn, pathFrom } from "../../host/paths.js";
import type { Context } from "../../pipeline/job.js";
import { withoutPartialExtension } from "../../pipeline/partials.js";
import { LAYER_KEYS } from "../../project/layer-entry.js";
import { OUTPUT_KEYS } from "../../project/output-entry.js";
import { PROJECT_KEYS } from "../../project/project-file.js";
import type { PathName } from "../../template/nodes.js";
import { Helpers } from "../helpers.js";
import { rangeIn } from "../places.js";
import { type Question, stagesIn } from "../question.js";
import { hitLimit, liveStages, nameOf, readName, type Stage, topStage, tryTo } from "../stages.js";
import type { View } from "../view.js";
import { type Site, siteOf } from "./completion-site.js";

interface Choice {
  readonly label: string;
  /** What to insert, if that is not the label. */
  readonly text?: string;
  readonly detail?: string | undefined;
}

/** A value whose keys can be typed. */
interface Holder {
  readonly value: Value;
  readonly secret: boolean;
  readonly context: Context;
}

const KINDS: Readonly<Partial<Record<Site["kind"], CompletionItemKind>>> = {
  helper: CompletionItemKind.Function,
  partial: CompletionItemKind.File,
};

export function completion(question: Question): CompletionItem[] {
  const site = siteOf(question);
  if (site === undefined) return [];
  const range = rangeIn(question.file.source, { start: site.start, end: question.offset });
  const kind = KINDS[site.kind] ?? CompletionItemKind.Field;
  const choices = new Map(choicesAt(site, question).map((choice) => [choice.label, choice]));
  return [...choices.values()].map(({ label, text = label, detail }) => ({
    label,
    kind,
    detail,
    filterText: text,
    textEdit: { range, newText: text },
  }));
}

function choicesAt(site: Site, question: Question): Choice[] {
  const { view, file } = question;
  const labelled = (labels: readonly string[]): Choice[] => labels.map((label) => ({ label }));
  switch (site.kind) {
    case "dotted":
    case "lookup": {
      const stages = liveStages(stagesIn(view, file, site.within));
      const holders = site.holder === undefined ? stages.flatMap(framesOf) : valuesOf(site.holder, stages);
      const keys = keysOf(view, holders, site.kind === "dotted" ? asDotted : asEdn, view.mayShowValues);
      const isInLoop = site.kind === "dotted" && site.holder === undefined && stages.some(({ scope }) => scope.turn);
      return isInLoop ? [...keys, ...labelled(POSITION_NAMES.map((name) => `@${name}`))] : keys;
    }
    case "override": {
      const { spell } = site;
      const asKey = (key: Value): Choice | undefined =>
        spell === undefined ? asEdn(key) : { label: keyName(key), text: spell(keyName(key)) };
      // Without the layers above, it is not known which values are secret.
      return keysOf(view, holdersBelow(site.path, question), asKey, false);
    }
    case "helper": {
      const definitions = new Helpers(view).namespaces.flatMap((each) => [...each.definitions.values()]);
      const offered = definitions.filter(({ form }) => form.children[0]?.text !== "defn-");
      return labelled([...offered.map(({ fullName }) => fullName), ...Object.keys(FUNCTIONS)]);
    }
    case "partial":
      return labelled(partialNames(question));
    case "option":
      return labelled(optionsIn(site.list).map((name) => `:${name}`));
  }
}

function optionsIn(list: string | undefined): readonly string[] {
  if (list === undefined) return PROJECT_KEYS;
  if (list === ":outputs") return OUTPUT_KEYS;
  return list === ":ctx-paths" || list === ":secrets" ? LAYER_KEYS : [];
}

function partialNames({ view, file }: Question): string[] {
  const { host } = view.run;
  const own = dirname(file.source.name);
  const listed = view.contexts.flatMap(({ request }) => request.partials.folders);
  return [...new Set([own, ...listed])].flatMap((folder) => {
    // Beside a template, most files are no partials.
    const names = namesIn(host, folder).filter((name) => listed.includes(folder) || name.endsWith(".mustache"));
    const files = names.filter((name) => name !== basename(file.source.name) && isFile(host, pathFrom(folder, name)));
    return files.map(withoutPartialExtension);
  });
}

function framesOf({ context, scope }: Stage): Holder[] {
  const frames: Holder[] = [];
  for (let frame: Scope | undefined = scope; frame !== undefined; frame = frame.outer) {
    frames.push({ value: frame.value, secret: frame.secret, context });
  }
  return frames;
}

function valuesOf(written: string, stages: readonly Stage[]): Holder[] {
  const name = nameOf(written)?.name;
  const holders: Holder[] = [];
  for (const stage of stages) {
    const reading = name && readName(name, stage);
    if (reading === undefined || hitLimit(reading)) break;
    const { value, secret } = reading;
    if (!(value instanceof Failure)) holders.push({ value, secret, context: stage.context });
  }
  return holders;
}

/** What the layers below this one have at `path`, in each environment that has this layer. */
function holdersBelow(path: readonly string[], { view, file }: Question): Holder[] {
  if (file.role !== "layer") return [];
  const steps = [...file.layer.at, ...path.map((key) => new LooseKey(key))];
  const heightIn = ({ resolver }: Context): number => resolver.layers.findIndex(({ name }) => name === file.layer.path);
  const users = view.contexts.filter((context) => heightIn(context) >= 0);
  return (users.length > 0 ? users : view.contexts).flatMap((whole) => {
    const { layers, options } = whole.resolver;
    // A file that is not listed yet lies over all but the last layer, which gives :env.
    const resolver = tryTo(() => new Resolver(layers.slice(0, heightIn(whole)), options));
    if (resolver === undefined) return [];
    const context = { ...whole, resolver };
    const name: PathName = { kind: "path", steps, hasInnerSteps: false, isKeyword: false };
    const { value, secret } = readName(name, topStage(context));
    return value instanceof Failure ? [] : { value, secret, context };
  });
}

function asEdn(key: Value): Choice | undefined {
  if (key instanceof Keyword) return { label: isWritableName(key.fullName) ? printEdn(key) : printEdn(key.fullName) };
  return typeof key === "string" ? { label: printEdn(key) } : undefined;
}

function asDotted(key: Value): Choice | undefined {
  const label = keyName(key);
  return /[\s."'`()[\]{}|,;]/.test(label) ? undefined : { label };
}

/** Each key once, with its value where it is first found. */
function keysOf(
  view: View,
  holders: readonly Holder[],
  choiceOf: (key: Value) => Choice | undefined,
  withValues: boolean,
): Choice[] {
  const choices = new Map<Value, Choice | undefined>();
  for (const { value, secret, context } of new Map(holders.map((holder) => [holder.value, holder])).values()) {
    if (!(value instanceof EdnMap)) continue;
    // Keys that someone wrote are names. Those that are computed from a secret may be the secret.
    const keys = tryTo(() => ((isContainer(value) ? hasSecretKeys(value) : secret) ? [] : value.keys())) ?? [];
    for (const key of keys) {
      if (choices.has(key) || view.masking.nameOfKey(key) === undefined) continue;
      const choice = choiceOf(key);
      const location = withValues && isContainer(value) ? value.child(key) : undefined;
      choices.set(key, choice && { ...choice, detail: location && detailOf(view, location, secret, context) });
    }
  }
  return [...choices.values()].filter((choice) => choice !== undefined);
}

/** Only a value that is written out: resolving all the others could take long. */
function detailOf({ masking }: View, location: Location, secret: boolean, context: Context): string | undefined {
  const { env, resolver } = context;
  const { form, inherited } = location.setting;
  if (form instanceof Collection || inherited !== undefined) return undefined;
  const text = tryTo(() => masking.valueText(resolver.peek(location), secret || location.secret, context));
  return text && env ? `${text} in ${env}` : text;
}
