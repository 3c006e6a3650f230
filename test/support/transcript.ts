// Runs the examples of a Markdown text.
// A fenced block after a paragraph that ends in "`name`:" is that file. A `console` block holds commands, each
// after "$ " and followed by all that it prints.
// A line such as "<!-- needs: sops age-keygen -->" starts a part that needs those programs. It runs to the next such
// line, in a folder of its own. After "<!-- needs: -->", Node alone is enough again.

const BLOCK = /(?:`([^`\n]+)`:\n\n)?```(\w*)\n([\s\S]*?)^```$/gm;
const COMMAND = /^\$ ((?:.*\\\n)*.*)\n/gm;
const NEEDS = /^<!-- needs:(.*)-->$/m;

/** The parts of a page, in order, each with the programs that its examples need. */
export function partsOf(markdown) {
  return markdown.split(/^(?=<!-- needs:.*-->$)/m).map((text) => ({
    text,
    needs: NEEDS.exec(text)?.[1].match(/\S+/g) ?? [],
  }));
}

/** The text as it would be with today's output. With `showStatus`, a failure ends in a line such as "[exit 1]". */
export function replay(markdown, folder, { showStatus = false } = {}) {
  return markdown.replace(BLOCK, (whole, name, language, body) => {
    if (language !== "console") {
      if (name === undefined) throw new Error(`this block is neither a file nor a console block:\n${whole}`);
      folder.write(name, body);
      return whole;
    }
    const commands = [...body.matchAll(COMMAND)].map(([prompt, command]) => {
      const { status, stdout } = folder.run(`exec 2>&1\n${command}`);
      const output = stdout === "" || stdout.endsWith("\n") ? stdout : `${stdout}\n`;
      return prompt + output + (showStatus && status !== 0 ? `[exit ${status}]\n` : "");
    });
    return `${whole.slice(0, whole.length - body.length - 3)}${commands.join("")}\`\`\``;
  });
}
