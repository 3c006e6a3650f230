// Where something stands in a file's structure. Lines are paired by it, and keys are named after it.

/** An `element` is known by its label if it has one, and an `entry` by its name and its label. */
type PlaceKind = "document" | "section" | "entry" | "element" | "item";

export class Place {
  /** What tells it from its siblings: an item's `name`, a document's `metadata.name`, a `location`'s path. */
  label: string | undefined;
  /** What its label has in common with those of the other copies. */
  commonLabel: string | undefined;
  /** Its `kind`, if it is a Kubernetes object. */
  objectKind: string | undefined;
  /** Whether its name says too little to be worth a step of a key. */
  isSilent = false;
  itemCount = 0;
  /** The document, or the item of a Kubernetes `List`, that it is in. */
  readonly top: Place;

  /** An item's `name` is its number, from 1. */
  constructor(
    readonly kind: PlaceKind,
    public name: string,
    readonly parent?: Place,
  ) {
    const isListed = kind === "item" && parent?.name === "items" && parent.parent?.kind === "document";
    this.top = parent === undefined || isListed ? this : parent.top;
  }

  entry(name: string): Place {
    return new Place("entry", name, this);
  }

  nextItem(): Place {
    return new Place("item", String(++this.itemCount), this);
  }

  /** Learns from the text of a value that stands here what its holders are called. */
  noteValue(text: string): void {
    const { name, parent, top } = this;
    if (parent === undefined || this.kind === "item") return;
    if (name === "kind" && parent === top && /^[A-Z]\w+$/.test(text)) top.objectKind = text;
    else if (this.isObjectName) top.label = text;
    else if (parent.kind !== "item" && parent.kind !== "element") return;
    else if (/^name$/i.test(name)) parent.label = text;
    else if (/^(?:key|id|job_name|alert|artifactId)$/i.test(name)) parent.label ??= text;
  }

  /** Keys are named after places, so no place may be named after a credential. */
  forget(credential: string): void {
    if (this.name.includes(credential)) this.name = "entry";
    if (this.label?.includes(credential)) this.label = undefined;
  }

  /** Whether it is a document's `metadata.name`. */
  get isObjectName(): boolean {
    return this.name === "name" && this.parent?.name === "metadata" && this.parent.parent === this.top;
  }

  /** The name that a person would use for a value here: `DB_HOST` for the `value` beside `name: DB_HOST`. */
  get valueName(): string {
    const { kind, name, label, parent } = this;
    if (kind === "item") return label ?? parent?.name ?? "";
    if (/^value$/i.test(name) && parent !== undefined) return parent.label ?? parent.name;
    return label ?? name;
  }
}
