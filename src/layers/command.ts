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

export function commandLayer(run: Run, { words, folder = ".", format, secret }: CommandRequest): Layer {
  const [program = "", ...args] = words;
  return run.layers.once(`command ${secret} ${format} ${JSON.stringify(words)}`, () => {
    const { stdout, stderr, fault } = runProgram(run, { program, args, folder });
    const reason = fault?.reason ?? (stdout.length === 0 ? "printed nothing" : undefined);
    if (reason !== undefined) {
      const lines = stderr.toString().split("\n");
      const notes = lines.filter((line) => line.trim() !== "").map((line) => ({ message: userText(line) }));
      throw failure({ code: "program-failed", message: `${userText(program)} ${reason}`, notes });
    }
    const source = decode(stdout, (text) => new Source(`<${program}>`, text, "data", secret));
    return parseLayer(run, source, format ?? ednOrJson(source));
  });
}
