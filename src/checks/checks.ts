// The warnings of one run. It passes each event to the checks that listen for it.
import type { Location } from "../context/location.js";
import type { PathMissing } from "../context/lookups.js";
import type { ContextObserver } from "../context/observer.js";
import type { Step } from "../context/path.js";
import type { Scope } from "../context/scope.js";
import type { Span } from "../diagnostics/source.js";
import type { EdnSet, Value } from "../edn/values.js";
import type { Run } from "../run/run.js";
import type { ParsedTemplate, Section, ValueTag } from "../template/nodes.js";
import type { Piece } from "../template/pieces.js";
import type { TemplateObserver } from "../template/render.js";
import type { Check } from "./check.js";
import { Evidence } from "./evidence/evidence.js";
import type { Review } from "./review.js";
import { CHECKS } from "./table.js";
import type { WatchedContext, WatchedJob, WrittenValue } from "./watched.js";

export { FULL_REVIEW, type Review } from "./review.js";

/** For each event, the checks that hear it, so that the others cost nothing. */
type Listeners = Readonly<Record<Event, readonly Check[]>>;
type Event = Exclude<keyof Check, "watched" | "watchedText" | "finish">;

function listenersAmong(checks: readonly Check[]): Listeners {
  const of = (event: Event): Check[] => checks.filter((check) => check[event] !== undefined);
  return {
    onText: of("onText"),
    onTag: of("onTag"),
    onSection: of("onSection"),
    onMiss: of("onMiss"),
    onOuterName: of("onOuterName"),
    onCall: of("onCall"),
    onCase: of("onCase"),
    onMember: of("onMember"),
    onTest: of("onTest"),
    wantsPieces: of("wantsPieces"),
    onPieces: of("onPieces"),
    onValue: of("onValue"),
  };
}

export class Checks implements ContextObserver, TemplateObserver {
  readonly watched: ReadonlySet<string>;
  readonly watchedText: RegExp;
  private readonly evidence: Evidence;
  private readonly all: readonly Check[];
  /** Nobody listens once the outputs are made: what is resolved after that was used by none. */
  private listeners: Listeners;

  constructor(run: Run, review: Review) {
    this.evidence = new Evidence(run, review);
    this.all = CHECKS.map((make) => make(this.evidence));
    this.listeners = listenersAmong(this.all);
    this.watchedText = new RegExp(this.all.flatMap((check) => check.watchedText?.source ?? []).join("|"), "i");
    this.watched = new Set(this.all.flatMap((check) => [...(check.watched ?? [])]));
  }

  /** The events that follow belong to this context. */
  noteContext(context: WatchedContext): void {
    this.evidence.open(context);
  }

  /** The events of `make` belong to this job. */
  watchOutput<Output extends { readonly text: string }>(job: WatchedJob, make: () => Output): Output {
    return this.evidence.record(job, make);
  }

  /** `namedPaths` are those that the templates name, as EDN text. */
  finish(namedPaths: ReadonlySet<string>): void {
    this.listeners = listenersAmong([]);
    this.evidence.close(namedPaths);
    const { report } = this.evidence.run;
    for (const check of this.all) if (!report.stopped) report.attempt(() => check.finish?.());
  }

  onText(text: string, location: Location): void {
    for (const check of this.listeners.onText) if (check.watchedText?.test(text)) check.onText?.(text, location);
  }

  onTag(tag: ValueTag, value: Value): void {
    for (const check of this.listeners.onTag) check.onTag?.(tag, value);
  }

  onTemplate(template: ParsedTemplate): void {
    this.evidence.templates.rendered.add(template);
  }

  onSection(section: Section, value: Value): void {
    if (typeof value === "string") this.onTest(value, section.span, false);
    for (const check of this.listeners.onSection) check.onSection?.(section, value);
  }

  onMiss(missing: PathMissing): void {
    for (const check of this.listeners.onMiss) check.onMiss?.(missing);
  }

  onOuterName(name: Step, scope: Scope, holder: Scope): void {
    for (const check of this.listeners.onOuterName) check.onOuterName?.(name, scope, holder);
  }

  onCall(name: string, args: readonly Value[], span: Span | undefined): void {
    for (const check of this.listeners.onCall) if (check.watched?.has(name)) check.onCall?.(name, args, span);
  }

  onCase(value: Value, constants: readonly Value[], span: Span | undefined): void {
    for (const check of this.listeners.onCase) check.onCase?.(value, constants, span);
  }

  onMember(set: EdnSet, value: Value, span: Span | undefined): void {
    for (const check of this.listeners.onMember) check.onMember?.(set, value, span);
  }

  onTest(value: string, span: Span | undefined, givesDefault: boolean): void {
    for (const check of this.listeners.onTest) check.onTest?.(value, span, givesDefault);
  }

  wantsPieces(job: WatchedJob): boolean {
    return this.listeners.wantsPieces.some((check) => check.wantsPieces?.(job));
  }

  onPieces(pieces: readonly Piece[]): void {
    for (const check of this.listeners.onPieces) check.onPieces?.(pieces);
  }

  onValue(written: WrittenValue): void {
    for (const check of this.listeners.onValue) check.onValue?.(written);
  }
}
