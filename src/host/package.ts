// The files of porter's own package. The bundles that this code runs from are in its dist folder.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

export function packagePath(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("../package.json")), path);
}

export function packageVersion(): string {
  const { version }: { version: string } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  return version;
}
