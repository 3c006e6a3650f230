// Where something is set or written.
import { writtenAt } from "../../context/history.js";
import type { Location } from "../../context/location.js";
import { PathMissing } from "../../context/lookups.js";
import type { Span } from "../../diagnostics/source.js";
import { isFile } from "../../host/paths.js";
import { layerFileOf } from "../../layers/file.js";
import { Partials } from "../../pipeline/partials.js";
import { TextTemplate } from "../../project/path-template.js";
import { DEFAULT_DELIMITERS, type Name } from "../../template/nodes.js";
import { Helpers } from "../helpers.js";
import { keySpansOf } from "../keys.js";
import { distinctPlaces, type Place, placeOfSpan, TOP } from "../places.js";
import { type Question, stagesIn } from "../question.js";
import { hitLimit, liveStages, type Reading, readName, type Stage, tryTo } from "../stages.js";
import type { Mention } from "../syntax/mentions.js";
import { type Subject, subjectsAt } from "./subject.js";

export function definition(question: Question): Place[] {
  for (const subject of subjectsAt(question)) {
    const places = placesOf(subject, question);
    if (places.length > 0) return distinctPlaces(places);
  }
  return [];
}

function placesOf(subject: Subject, question: Question): Place[] {
  const { view } = question;
  const topOf = (path: string): Place => ({ path, range: TOP });
  switch (subject.kind) {
    case "value":
      return settingSpans(subject.name, subject.stages).flatMap((span) => view.placeNow(span) ?? []);
    case "helper": {
      const { source, name } = subject.definition;
      return [placeOfSpan(source.span(name.start, name.end))];
    }
    case "namespace": {
      const source = new Helpers(view).named(subject.mention.name)?.source;
      return source === undefined ? [] : [topOf(source.name)];
    }
    case "partial":
      return partialFiles(subject.mention, question).map(topOf);
    case "file":
      return namedFiles(subject.mention, question).map(topOf);
  }
}

/** The location that a path ends at. For a part of a call's result, that is the call's. */
export function targetOf({ value, locations }: Reading): Location | undefined {
  const last = locations.at(-1);
  return value instanceof PathMissing && last?.value !== value ? undefined : last;
}

function settingSpans(name: Name, stages: readonly Stage[]): (Span | undefined)[] {
  if (name.kind !== "path") return [];
  const spans: (Span | undefined)[] = [];
  const seen = new Set<Location | Stage["context"]>();
  for (const stage of liveStages(stages)) {
    const { resolver } = stage.context;
    const reading = readName(name, stage);
    const target = targetOf(reading);
    if (seen.has(target ?? stage.context)) continue;
    seen.add(target ?? stage.context);
    if (target !== undefined) spans.push(...keySpansOf(target, resolver));
    // A later layer may have deleted it.
    else spans.push(...writtenAt(resolver.layers, name.steps).map(({ keySpan }) => keySpan));
    if (hitLimit(reading)) break;
  }
  return spans;
}

export function partialFiles(mention: Mention, { view, file }: Pick<Question, "view" | "file">): string[] {
  const sources =
    file.role === "template"
      ? file.uses.flatMap((use) => view.templates.partialsOf(mention, use))
      : view.contexts.flatMap(({ request }) => {
          const partials = new Partials(view.run, request.partials, DEFAULT_DELIMITERS);
          return tryTo(() => partials.find(mention.name, undefined))?.source ?? [];
        });
  return sources.map(({ name }) => name);
}

/** The files that a path in porter.edn names, in every environment. */
function namedFiles({ name, within }: Mention, { view, file }: Question): string[] {
  const { host } = view.run;
  const template = tryTo(() => new TextTemplate({ form: name, span: undefined }));
  return stagesIn(view, file, within).flatMap(({ context, scope }) => {
    const filled = tryTo(() => template?.fill(context.resolver, scope));
    if (filled === undefined || filled.secret) return [];
    const { path } = layerFileOf(host, { path: filled.text, folder: view.project.folder });
    return isFile(host, path) ? path : [];
  });
}
