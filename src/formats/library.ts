// Third-party parsers, each loaded when a run first needs it.
import { createRequire } from "node:module";

function lazily<T>(name: string): () => T {
  let library: T | undefined;
  return () => {
    library ??= createRequire(import.meta.url)(name) as T;
    return library;
  };
}

export const yamlPackage = lazily<typeof import("yaml")>("yaml");
export const smolToml = lazily<typeof import("smol-toml")>("smol-toml");
export const dotenvPackage = lazily<typeof import("dotenv")>("dotenv");
export const nodeCrypto = lazily<typeof import("node:crypto")>("node:crypto");
