// Third-party parsers, each loaded when a run first needs it.

export const yamlPackage = (): typeof import("yaml") => require("yaml");
export const smolToml = (): typeof import("smol-toml") => require("smol-toml");
export const dotenvPackage = (): typeof import("dotenv") => require("dotenv");
export const nodeCrypto = (): typeof import("node:crypto") => require("node:crypto");
