import { expect, it } from "vitest";
import { formatOfDestination, layerFormatOf } from "../../src/formats/names.js";

it.each([
  ["out/app.JSON", "json", "json"],
  ["a.b/app.yml", "yaml", "yaml"],
  ["Cargo.toml", "toml", "toml"],
  [".env", "dotenv", "dotenv"],
  ["out/.env.prod", "dotenv", "dotenv"],
  ["prod.env", "dotenv", "dotenv"],
  [".env.json", "json", "json"],
  ["tsconfig.jsonc", "text", "json"],
  ["run.sh", "shell", "edn"],
  ["index.htm", "html", "edn"],
  ["nginx.conf", "text", "edn"],
  ["a.json/Dockerfile", "text", "edn"],
  ["-", "text", "edn"],
])("%s is written as %s and read as %s", (path, output, layer) => {
  expect([formatOfDestination(path), layerFormatOf(path)]).toEqual([output, layer]);
});
