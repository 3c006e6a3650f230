// The tags and lookups that read a key, and the calls of a helper.
import type { Location } from "../../context/location.js";
import { pathText } from "../../context/path.js";
import type { Name } from "../../template/nodes.js";
import { Helpers } from "../helpers.js";
import { distinctPlaces, type Place, rangeIn } from "../places.js";
import { fileIn, mentionsIn, type ProjectFile, type Question, stagesIn } from "../question.js";
import { hitLimit, liveStages, nameOf, readName, type Stage } from "../stages.js";
import type { Mention } from "../syntax/mentions.js";
import type { View } from "../view.js";
import { partialFiles, targetOf } from "./definition.js";
import { type Subject, subjectsAt } from "./subject.js";

/** Makes the test for the mentions of one file. */
type Matcher = (file: ProjectFile) => (mention: Mention) => boolean;

export function references(question: Question): Place[] {
  const { view } = question;
  const [subject] = subjectsAt(question);
  const matcher = subject && matcherFor(subject, question);
  if (matcher === undefined) return [];
  const places = filesOf(question).flatMap((file) => {
    const found = mentionsIn(file).filter(({ isCloser }) => !isCloser);
    return found
      .filter(matcher(file))
      .map((mention) => ({ path: file.source.name, range: rangeIn(file.source, mention) }));
  });
  return distinctPlaces(places.map(({ path, range }) => ({ path: view.realPath(path), range })));
}

function filesOf({ view, file }: Question): ProjectFile[] {
  const helpers = view.helpers.map(({ name }) => name);
  const paths = [
    ...view.templates.byFile.keys(),
    ...view.layers.keys(),
    ...helpers,
    view.project.path,
    file.source.name,
  ];
  const sources = [...new Set(paths.map((path) => view.realPath(path)))].flatMap((path) => view.sourceNow(path) ?? []);
  return sources.map((source) => fileIn(view, source));
}

function matcherFor(subject: Subject, question: Question): Matcher | undefined {
  const { view } = question;
  if (subject.kind === "value") return readersOf(subject.name, subject.stages, view);
  if (subject.kind === "partial") {
    const wanted = new Set(partialFiles(subject.mention, question));
    return (file) => (mention) =>
      mention.kind.endsWith("partial") && partialFiles(mention, { view, file }).some((path) => wanted.has(path));
  }
  if (subject.kind !== "helper") return undefined;
  const helpers = new Helpers(view);
  return (file) => {
    const resolve = helpers.resolverFor(file);
    return ({ kind, name, start }) => {
      const found = kind === "symbol" ? resolve(name) : undefined;
      const isDefinition = found?.source === file.source && found.name.start === start;
      return found?.fullName === subject.definition.fullName && !isDefinition;
    };
  };
}

function readersOf(key: Name, keyStages: readonly Stage[], view: View): Matcher | undefined {
  if (key.kind !== "path") return undefined;
  const targets = liveStages(keyStages).flatMap((stage) => targetOf(readName(key, stage)) ?? []);
  const wanted = new Set(targets.map(({ path }) => pathText(path)));
  const keys = new Set(targets.map((target) => target.key));
  const isWanted = (location: Location | undefined): boolean =>
    location !== undefined &&
    ((keys.has(location.key) && wanted.has(pathText(location.path))) || isWanted(location.setting.inherited));

  return (file) => {
    const stagesWithin = new Map<Mention["within"], readonly Stage[]>();
    return ({ kind, name: written, within }) => {
      const name = kind === "value" || kind === "dynamic-partial" ? nameOf(written)?.name : undefined;
      if (name?.kind !== "path") return false;
      const stages = stagesWithin.get(within) ?? liveStages(stagesIn(view, file, within));
      stagesWithin.set(within, stages);
      for (const stage of stages) {
        const reading = readName(name, stage);
        // A lookup inside this one is a reference of its own.
        if (reading.locations.slice(-name.steps.length).some(isWanted)) return true;
        if (hitLimit(reading)) break;
      }
      return false;
    };
  };
}
