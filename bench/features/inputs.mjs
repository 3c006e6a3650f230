// A feature is [usual size, function from a size to its input], and then its rounds if it is too slow for the usual
// three. An input is a setup for measure.mjs, with porter's arguments in place of its commands.

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const lines = (count, line) => `${times(count, line).join("\n")}\n`;

/** A layer with `:key0` and so on. */
export const keysLayer = (count, value = (index) => `"value ${index}"`) =>
  `{${lines(count, (index) => `:key${index} ${value(index)}`)}}`;

/** A layer with a map of `:services`. */
export const servicesLayer = (count, service, beside = "") =>
  `{${beside} :services {${lines(count, (index) => `:app${index} ${service(index)}`)}}}`;

export const forEachService = (text) => `{{#services.*}}\n${text}\n{{/services.*}}\n`;

/** Renders `template` with `layers`, which holds each one's text by its name. */
export function rendering(layers, template, { format = "yaml", flags = [], files = {}, status } = {}) {
  const output = ["--src", "template", "--dest", "out/file", "--format", format];
  return {
    args: [...output, "--ctx-paths", ...Object.keys(layers), ...flags],
    files: { ...layers, template, ...files },
    status,
  };
}
