// The licences of the packages that a bundle holds.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence of each package that one of `inputs` belongs to. */
export function licencesOf(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map(licenceOf).join("\n\n");
}

function licenceOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text =
    file === undefined
      ? `Under the ${license} licence, by ${author?.name ?? author}. The package holds no licence file.`
      : readFileSync(join(folder, file), "utf8").trim();
  return `== ${name} ${version} ==\n\n${text}\n`;
}
