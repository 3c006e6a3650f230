import { describe, expect, test } from "vitest";
import { hasProgram, scratch } from "../support/shell.js";

// zsh completes only at a terminal. This types the line and a tab into one, then has the line print its last word.
const ZSH_DRIVER = String.raw`
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'bindkey -e; autoload -U compinit; compinit -u -D; source <(porter completions zsh); PS1=READY$((1+1))'
zpty -r shell line '*READY2*'
zpty -w shell "$1"$'\t\C-a''print -rl -- '$'\C-e'' > words; exit'
while zpty -r shell line; do :; done
tail -n 1 words`;

const OFFERS = {
  bash: (line) =>
    `source <(porter completions bash); read -ra COMP_WORDS <<< '${line}'; COMP_CWORD=${line.split(" ").length - 1}; _porter; printf '%s\\n' "\${COMPREPLY[@]}"`,
  zsh: (line) => `zsh -f driver.zsh '${line}'`,
  fish: (line) => `HOME=$PWD fish --no-config -c 'porter completions fish | source; complete -C "${line}"' | cut -f 1`,
};

describe.each(Object.keys(OFFERS))("%s", (shell) => {
  test.runIf(hasProgram(shell)).each([
    ["porter ex", ["explain"]],
    ["porter --ctx", ["--ctx-paths"]],
    ["porter build --di", ["--diff"]],
    ["porter check --format to", ["toml"]],
    ["porter completions z", ["zsh"]],
    ["porter --ctx-paths first.edn my", ["my layer.edn"]],
  ])("completes %s", (line, expected) => {
    const { stdout } = scratch({ "driver.zsh": ZSH_DRIVER, "my layer.edn": "" }).run(OFFERS[shell](line));
    const offered = stdout.split("\n").filter((word) => word !== "");
    expect([...new Set(offered.map((word) => word.replaceAll("\\ ", " ")))]).toEqual(expected);
  });
});
