// What bin/porter.cjs gets from the main chunk.
import { tuneFor, withDefaultFlags } from "../host/v8-flags.js";
import { main } from "./main.js";

export const entry = { main, tuneFor, withDefaultFlags };
