// Help is written with flags. In a project, the way out is the key of porter.edn that does the same.
const inOutput = (key: string): string => `${key} in the output's entry`;
const inProject = (key: string): string => `${key} in porter.edn`;
const keywords = (words: string): string => words.replace(/\S+/g, ":$&");

const KEYS: readonly (readonly [flag: RegExp, key: (value: string) => string])[] = [
  [/--delimiters '([^']+)'/g, (value) => inOutput(`:delimiters "${value}"`)],
  [/--format ([\w-]+)/g, (value) => `:format :${value}`],
  [/--no-validate/g, () => inOutput(":validate false")],
  [/--value(?= writes)/g, () => "an output with :value"],
  [/--(partials|classpaths|namespaces)/g, (name) => inProject(`:${name}`)],
  [/--merge-by ([^,;]+)/g, (value) => inProject(`:merge-by [${keywords(value)}]`)],
  [/--ignore (\S+)/g, (value) => inProject(`:ignore ["${value}"]`)],
];

export function withProjectKeys(help: string): string {
  return KEYS.reduce((text, [flag, key]) => text.replace(flag, (_, value: string) => key(value)), help);
}
