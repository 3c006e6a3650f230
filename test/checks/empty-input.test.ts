import { STDIN } from "../../src/host/host.js";
import { porter, quietFor, rendering, warnsOf } from "./harness.js";

const piped = (text, flags) => porter({}, `render ${flags}`, { pipes: new Map([["/dev/fd/63", Buffer.from(text)]]) });

warnsOf("empty-input", [
  ["a layer", () => piped("", "--src x --ctx-paths /dev/fd/63"), "/dev/fd/63", "{}"],
  ["a template", () => piped("", "--file /dev/fd/63"), "no bytes"],
  ["a check with no project", () => porter({}, "check", { pipes: new Map([[STDIN, Buffer.from("")]]) }), "--config"],
]);

quietFor([
  ["an empty file", () => rendering("", "x")],
  ["a pipe that gives an empty map", () => piped("{}", "--src x --ctx-paths /dev/fd/63")],
]);
