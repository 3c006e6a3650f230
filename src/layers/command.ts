// A layer that a command prints, such as a secret store's client.
import type { Layer } from "../context/layer.js";
import { failure } from "../diagnostics/problem.js";
import { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { decode } from "../host/decode.js";
import { runProgram } from "../run/programs.js";
import type { Run } from "../run/run.js";
import { ednOrJson, parseLayer } from "./parse.js";
import type { CommandRequest } from "./request.js";

export function commandLayer(run: Run, request: CommandRequest): Layer {
  const { words, format, secret } = request;
  const line = JSON.stringify(words);
  return run.layers.once(`command ${secret} ${format} ${line}`, () => {
    const output = run.commandOutputs.get(line) ?? outputOf(run, request);
    run.commandOutputs.set(line, output);
    const source = decode(output, (text) => new Source(`<${words[0]}>`, text, "data", secret));
    return parseLayer(run, source, format ?? ednOrJson(source));
  });
}

function outputOf(run: Run, { words: [program = "", ...args], folder = "." }: CommandRequest): Buffer {
  const { stdout, stderr, fault } = runProgram(run, { program, args, folder });
  const reason = fault?.reason ?? (stdout.length === 0 ? "printed nothing" : undefined);
  if (reason === undefined) return stdout;
  const lines = stderr.toString().split("\n");
  const notes = lines.filter((line) => line.trim() !== "").map((line) => ({ message: userText(line) }));
  throw failure({ code: "program-failed", message: `${userText(program)} ${reason}`, notes });
}
