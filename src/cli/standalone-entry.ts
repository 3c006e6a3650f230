// Where the standalone binary starts.
import { runStandalone } from "../host/standalone.js";
import { main } from "./main.js";

runStandalone(main);
