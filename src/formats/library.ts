// The TOML parser, loaded when a run first needs it.

export const smolToml = (): typeof import("smol-toml") => require("smol-toml");
