#!/usr/bin/env node
const { main } = require("./load.cjs").load();

// All output is written synchronously, so nothing is lost by leaving at once.
main(process.argv.slice(2)).then((status) => process.exit(status));
