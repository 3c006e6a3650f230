// Runs a command again on a worker's large stack: see src/host/large-stack.ts.
const { workerData } = require("node:worker_threads");
const { main } = require("./load.cjs").load();

main(workerData.args, { pipes: workerData.pipes }).then((status) => process.exit(status));
