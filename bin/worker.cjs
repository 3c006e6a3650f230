// Runs a command again on a worker's large stack: see src/host/large-stack.ts.
const { workerData } = require("node:worker_threads");
const { load } = require("./porter.cjs");

load()
  .main(workerData.args, workerData.pipes)
  .then((status) => process.exit(status));
