#!/usr/bin/env node
const { main } = require("../dist/cli.cjs");

// All output is written synchronously, so nothing is lost by leaving at once.
main(process.argv.slice(2)).then((status) => process.exit(status));
