// Inputs whose size is a parameter, to see that porter's cost grows no faster than they do.
import { resolve } from "node:path";

const PORTER = resolve(import.meta.dirname, "../porter");
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

function render(count, tag, status) {
  const files = {
    "c.edn": `{${lines(count, (index) => `:key${index} "value ${index}"`)}}`,
    template: lines(count, tag),
  };
  return { command: [PORTER, "--ctx-paths", "c.edn", "--src", "template", "--dest", "out/file"], files, status };
}

/** Each with its smaller size. */
export const GROWING = {
  tags: [10_000, (count) => render(count, (index) => `name${index} = {{:key${index}}}`, 0)],
  errors: [1000, (count) => render(count, (index) => `name${index} = {{:kye${index}}}`, 1)],
};
