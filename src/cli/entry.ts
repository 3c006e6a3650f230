// What bin/load.cjs gets from the command's bundle.
export { main } from "./main.js";
