// A layer that a command prints, such as a secret store's client.
import { Source } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { EMPTY_MAP } from "../edn/collections.js";
import { decode } from "../host/decode.js";
import { mayRun, runProgram } from "../run/programs.js";
import type { Run } from "../run/run.js";
import { ednOrJson, readLayer } from "./parse.js";
import { programFailure } from "./program-failure.js";
import type { CommandRequest, LoadedLayer } from "./request.js";

export function commandLayer(run: Run, request: CommandRequest): LoadedLayer {
  const { words, format, secret } = request;
  const [program = ""] = words;
  const name = `<${program}>`;
  if (run.skipsPrograms && !mayRun(run, program)) {
    return { map: EMPTY_MAP, name, effect: "merge", literal: true, secret, lacks: "layer" };
  }
  const line = JSON.stringify(words);
  return run.layers.once(`command ${secret} ${format} ${line}`, () => {
    const output = run.programOutcomes.once(line, () => run.commandOutputs.get(line) ?? outputOf(run, request));
    run.commandOutputs.set(line, output);
    const source = decode(output, (text) => new Source(name, text, "data", secret));
    // A store's text is not the project's code, so its EDN has no lookups and no calls.
    return readLayer(run, source, { format, guess: ednOrJson, isPlainData: true });
  });
}

function outputOf(run: Run, { words: [program = "", ...args], folder = ".", secret }: CommandRequest): Buffer {
  const result = runProgram(run, { program, args, folder });
  const { stdout, fault } = result;
  if (fault !== undefined) throw programFailure(run, `${userText(program)} ${fault.reason}`, result, { secret });
  if (stdout.toString().trim() !== "") return stdout;
  const help = ["if there is nothing to give, have it print {}"];
  throw programFailure(run, `${userText(program)} printed nothing`, result, { secret, help });
}
