// The maps and vectors of a context. Each child is a location, resolved when it is asked for.
import { ArrayMap } from "../edn/collections.js";
import { EdnMap, EdnVector, type Value } from "../edn/values.js";
import type { MapPart } from "./defaults.js";
import { Location, type LocationReader } from "./location.js";
import type { Setting } from "./setting.js";

/** Never written to: `setEntries` replaces it before any child is made. */
const NO_LOCATIONS: Location[] = [];

/** Stands for a location that was read by a shortcut, and so was never made. */
const READ = "read";

export interface MapReader extends LocationReader {
  /** Fills `map` in through `setEntries`. */
  expand(map: ContextMap): void;
  assertFinite(map: ContextMap): void;
  /** The value of a written form, if that is known without a location for it. */
  shortcut(form: Value): Value | undefined;
}

export class ContextMap extends EdnMap {
  /** Only its keys matter. */
  private index: ArrayMap | undefined = undefined;
  /** Undefined while the map is just as one layer wrote it. */
  private settings: readonly Setting[] | undefined = undefined;
  private locations: (Location | typeof READ | undefined)[] = NO_LOCATIONS;
  /** Whether something listed its keys, which is a use of each of them. */
  keysWereRead = false;
  knownFinite = false;
  /** While its computed keys are being resolved, it has only the others. */
  isExpanding = false;

  constructor(
    private readonly reader: MapReader,
    readonly location: Location,
    /** For a map with defaults: all that it is made of, the lowest first. */
    readonly parts?: readonly MapPart[],
  ) {
    super();
  }

  /** `settings` has one for each key of `index`; without it, `index` is the form of this map's own setting. */
  setEntries(index: ArrayMap | undefined, settings?: readonly Setting[]): void {
    const earlier = this.locations;
    this.index = index;
    this.settings = settings;
    this.locations = new Array(index?.size ?? 0);
    if (index === undefined || settings === undefined) return;
    for (const location of earlier) {
      if (location === undefined || location === READ) continue;
      const position = index.indexOf(location.key);
      if (settings[position] === location.setting) this.locations[position] = location;
    }
  }

  private keyIndex(): ArrayMap {
    if (this.index === undefined) this.reader.expand(this);
    if (this.location.hasSecretKeys) this.reader.taint();
    return this.index ?? new ArrayMap([], []);
  }

  private locationAt(index: ArrayMap, position: number): Location {
    const known = this.locations[position];
    if (typeof known === "object") return known;
    const setting = this.settings?.[position] ?? this.location.setting.entry(index, position);
    const location = new Location(this.location, index.keyList[position] ?? null, setting);
    location.wasRead = known === READ;
    this.locations[position] = location;
    return location;
  }

  child(key: Value): Location | undefined {
    const index = this.keyIndex();
    const position = index.indexOf(key);
    return position < 0 ? undefined : this.locationAt(index, position);
  }

  children(): Location[] {
    const index = this.keyIndex();
    return index.keyList.map((_, position) => this.locationAt(index, position));
  }

  /** Adds the children that something has asked for. Nothing is resolved to find them. */
  addKnownTo(known: Location[]): void {
    const { locations } = this;
    for (let position = 0; position < locations.length; position++) {
      const location = locations[position];
      if (typeof location === "object") known.push(location);
    }
  }

  /** Whether its keys are worked out. That may take calls. */
  get isExpanded(): boolean {
    return this.index !== undefined;
  }

  /** The keys, for a message: not a use of them. */
  peekKeys(): readonly Value[] {
    return this.keyIndex().keyList;
  }

  get size(): number {
    return this.keyIndex().size;
  }

  get(key: Value): Value | undefined {
    const index = this.keyIndex();
    const position = index.indexOf(key);
    if (position < 0) return undefined;
    const isAsWritten = this.settings === undefined && !this.location.secret && !this.location.setting.literal;
    const known = isAsWritten ? this.reader.shortcut(index.valueList[position] ?? null) : undefined;
    if (known === undefined) return this.reader.read(this.locationAt(index, position));
    const location = this.locations[position];
    if (typeof location === "object") location.markRead();
    else this.locations[position] = READ;
    return known;
  }

  override get holdsItsValues(): boolean {
    return false;
  }

  override has(key: Value): boolean {
    const location = this.child(key);
    location?.markRead();
    return location !== undefined;
  }

  keys(): readonly Value[] {
    if (!this.keysWereRead) this.markKeysRead();
    return this.peekKeys();
  }

  private markKeysRead(): void {
    this.keysWereRead = true;
    for (const part of this.parts ?? []) {
      if (part instanceof Location && part.value instanceof ContextMap) part.value.markKeysRead();
    }
  }

  values(): readonly Value[] {
    return this.children().map((location) => this.reader.read(location));
  }

  override assertFinite(): void {
    if (!this.knownFinite) this.reader.assertFinite(this);
  }
}

export class ContextVector extends EdnVector {
  constructor(
    private readonly reader: LocationReader,
    readonly location: Location,
    private readonly items: readonly Location[],
  ) {
    super();
  }

  child(key: Value): Location | undefined {
    return typeof key === "bigint" ? this.items[Number(key)] : undefined;
  }

  children(): readonly Location[] {
    return this.items;
  }

  addKnownTo(known: Location[]): void {
    for (const item of this.items) known.push(item);
  }

  get size(): number {
    return this.items.length;
  }

  nth(index: number): Value | undefined {
    const location = this.items[index];
    return location === undefined ? undefined : this.reader.read(location);
  }

  toArray(): readonly Value[] {
    return this.items.map((location) => this.reader.read(location));
  }
}

export type Container = ContextMap | ContextVector;

export function isContainer(value: Value): value is Container {
  return value instanceof ContextMap || value instanceof ContextVector;
}

/** The map or vector that was written at `location` itself, if it is resolved to one. */
export function ownContainer(location: Location): Container | undefined {
  const { value } = location;
  return isContainer(value) && value.location === location ? value : undefined;
}

/** Whether one of its keys is computed from a secret. That is known only once the keys are resolved. */
export function hasSecretKeys(container: Container): boolean {
  return container.size > 0 && container.location.hasSecretKeys;
}
