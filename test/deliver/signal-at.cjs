// Loaded before the command. With AT="SIGKILL renameSync 2", the process sends itself that signal just before its
// second rename. The name "any" counts every call that changes a file.
const fs = require("node:fs");

const [signal, only, count] = process.env.AT.split(" ");
const CHANGES = ["writeFileSync", "writeSync", "renameSync", "unlinkSync", "mkdirSync", "rmdirSync", "ftruncateSync"];
let left = Number(count);

for (const name of only === "any" ? CHANGES : [only]) {
  const original = fs[name];
  fs[name] = (...args) => {
    if (--left === 0) process.kill(process.pid, signal);
    return original(...args);
  };
}
