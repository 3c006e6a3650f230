// Each shell's completion script, as lines, made from the table of commands and flags.
import { COMMANDS, type Command, type Flag, RENDER } from "./table.js";

type Completable = Pick<Flag, "value" | "choices">;

const COMMAND_NAMES = COMMANDS.map(({ name }) => name);
const OTHER_COMMANDS = COMMANDS.filter((command) => command !== RENDER);

function wordsOf({ value, choices }: Completable): string | undefined {
  return (value === "command" ? COMMAND_NAMES : choices)?.join(" ");
}

/** Quotes for bash, zsh and fish alike. */
function quoted(text: string): string {
  return `'${text.replaceAll("'", `'"'"'`)}'`;
}

function bashReply(completable: Completable): string {
  const words = wordsOf(completable);
  if (words !== undefined) return `_porter_reply -W ${quoted(words)}`;
  if (completable.value === "file") return "_porter_reply -f";
  return completable.value === "folder" ? "_porter_reply -d" : ":";
}

export function bashScript(): string[] {
  const flagNames = ({ flags }: Command): string =>
    quoted([...flags.map(({ name }) => `--${name}`), "--help"].join(" "));
  const valueFlags = new Map(
    COMMANDS.flatMap(({ flags }) => flags)
      .filter(({ value }) => value)
      .map((flag) => [flag.name, flag]),
  );
  const withArgument = COMMANDS.flatMap(({ name, argument }) =>
    argument ? [`      ${name}) ${bashReply(argument)} ;;`] : [],
  );
  return [
    "_porter_reply() {",
    "  local line",
    '  while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen "$@" -- "$current")',
    "}",
    "_porter() {",
    "  local current=${COMP_WORDS[COMP_CWORD]} command=${COMP_WORDS[1]} flag= word",
    "  COMPREPLY=()",
    '  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do [[ $word == --* ]] && flag=$word; done',
    "  if [[ $current == -* ]]; then",
    "    case $command in",
    ...OTHER_COMMANDS.map((command) => `      ${command.name}) _porter_reply -W ${flagNames(command)} ;;`),
    `      *) _porter_reply -W ${flagNames(RENDER)} ;;`,
    "    esac",
    "  elif ((COMP_CWORD == 1)); then",
    `    ${bashReply({ value: "command" })}`,
    "  else",
    "    case ${flag:-$command} in",
    ...withArgument,
    ...[...valueFlags.values()].map((flag) => `      --${flag.name}) ${bashReply(flag)} ;;`),
    "    esac",
    "  fi",
    "}",
    "complete -o filenames -F _porter porter",
  ];
}

function zshAction(completable: Completable): string {
  const words = wordsOf(completable);
  if (words !== undefined) return `(${words})`;
  if (completable.value === "file") return "_files";
  return completable.value === "folder" ? "_files -/" : " ";
}

function zshArguments({ flags, argument }: Command): string {
  const specs = flags.map((flag) => {
    const option = `--${flag.name}[${flag.description.replace(/[[\]:\\]/g, "\\$&")}]`;
    if (flag.takes === "nothing") return option;
    return `${flag.takes === "list" ? "*" : ""}${option}:${flag.value}:${zshAction(flag)}`;
  });
  // What follows a list's first value is, to zsh, a positional argument.
  const rest = argument ? `1:${argument.value}:${zshAction(argument)}` : "*:file:_files";
  return ["_arguments", ...[...specs, "--help[Show the help]", rest].map(quoted)].join(" \\\n        ");
}

export function zshScript(): string[] {
  return [
    "#compdef porter",
    "_porter() {",
    "  local command=render",
    "  if ((CURRENT == 2)) && [[ $words[2] != -* ]]; then",
    `    local -a commands=(${COMMANDS.map(({ name, description }) => quoted(`${name}:${description}`)).join(" ")})`,
    "    _describe command commands",
    "    return",
    "  elif [[ $words[2] != [-:]* ]]; then",
    "    command=$words[2]",
    "    shift words",
    "    ((CURRENT--))",
    "  fi",
    "  case $command in",
    ...COMMANDS.map((command) => `    ${command.name})\n      ${zshArguments(command)} ;;`),
    "  esac",
    "}",
    'if [[ $funcstack[1] == _porter ]]; then _porter "$@"; else compdef _porter porter; fi',
  ];
}

function fishValues(completable: Completable): string {
  const words = wordsOf(completable);
  if (words !== undefined) return `-f -a ${quoted(words)}`;
  if (completable.value === "file") return "-F";
  return completable.value === "folder" ? "-f -a '(__fish_complete_directories)'" : "-f";
}

export function fishScript(): string[] {
  const linesOf = ({ name, description, flags, argument }: Command): string[] => {
    const within = `complete -c porter -n 'test (__porter_command) = ${name}'`;
    const flagLine = (flag: Flag): string =>
      `${within} -l ${flag.name} ${flag.takes === "nothing" ? "" : `-r ${fishValues(flag)} `}-d ${quoted(flag.description)}`;
    return [
      `complete -c porter -n 'test (count (commandline -opc)) = 1' -f -a ${name} -d ${quoted(description)}`,
      ...(argument ? [`${within} ${fishValues(argument)}`] : []),
      ...flags.map(flagLine),
    ];
  };
  return [
    "function __porter_command",
    "  set -l words (commandline -opc)",
    `  contains -- "$words[2]" ${COMMAND_NAMES.join(" ")}; and echo $words[2]; or echo render`,
    "end",
    "complete -c porter -l help -d 'Show the help'",
    ...COMMANDS.flatMap(linesOf),
  ];
}
