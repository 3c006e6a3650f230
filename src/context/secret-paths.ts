// The paths at which any of the layers has a secret.
import { nearest } from "../diagnostics/suggest.js";
import { ArrayMap, ArrayVector } from "../edn/collections.js";
import type { Value } from "../edn/values.js";
import type { Layer } from "./layer.js";
import { keyName } from "./path.js";
import { Setting } from "./setting.js";

/** Near matches are not sought among more keys than this. */
const MOST_KEYS_COMPARED = 200;

/** A tree of key names that has only the branches which lead to a secret. */
export class SecretPaths {
  private readonly branches = new Map<string, SecretPaths>();
  /** Whether a secret is right here, or else only further down. */
  isSecret = false;

  /** Undefined if the layers have no secret. */
  static of(layers: readonly Layer[]): SecretPaths | undefined {
    const top = new SecretPaths();
    for (const layer of layers.filter(mayHoldSecrets)) top.add(Setting.ofLayer(layer));
    return top.branches.size > 0 ? top : undefined;
  }

  /** Whether `setting` holds a secret. */
  private add(setting: Setting): boolean {
    const { form } = setting;
    if (!(form instanceof ArrayMap)) {
      const holdsSecret = setting.secret && setting.deletes === undefined;
      this.isSecret ||= holdsSecret;
      return holdsSecret;
    }
    for (const entry of setting.ownEntries()) {
      const name = keyName(entry.key);
      const branch = this.branches.get(name) ?? new SecretPaths();
      if (branch.add(entry)) this.branches.set(name, branch);
    }
    return this.branches.size > 0;
  }

  child(name: string): SecretPaths | undefined {
    return this.isSecret ? this : this.branches.get(name);
  }

  at(path: Value): SecretPaths | undefined {
    return path instanceof ArrayVector ? this.follow(path.items.map(keyName)) : undefined;
  }

  /** The branch that a key was meant for, even if it is mistyped, or written as `db.password`. */
  meantBy(name: string): SecretPaths | undefined {
    const found = this.child(name) ?? this.follow(name.split("."));
    if (found !== undefined || this.branches.size > MOST_KEYS_COMPARED) return found;
    const near = nearest(name, this.branches.keys());
    return near === undefined ? undefined : this.branches.get(near);
  }

  private follow(names: readonly string[]): SecretPaths | undefined {
    return names.reduce<SecretPaths | undefined>((branch, name) => branch?.child(name), this);
  }

  /** The names of the keys that hold secrets, at any depth. */
  names(): string[] {
    return [...this.branches].flatMap(([name, branch]) => (branch.isSecret ? [name] : branch.names()));
  }
}

/** Without a walk: a mark or the key `:secrets` makes a source's text say "secret". */
export function mayHoldSecrets({ secret, map }: Layer): boolean {
  return secret || (map.span?.source.sensitive ?? map.keyList.some((key) => keyName(key) === "secrets"));
}
