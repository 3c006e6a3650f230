// A porter.edn that speaks of secrets still shows its settings in a message, but nothing that may be a secret.
import { expect, test } from "vitest";
import { scratch } from "../support/shell.js";

function messageFor(fields) {
  const { stderr, status } = scratch({ "porter.edn": `{${fields}}` }).run("porter build");
  expect(status).not.toBe(0);
  return stderr;
}

test("paths and settings are shown", () => {
  const fields = ':secrets ["s.edn"] :secret-mode "0600" :outputs [{:src "a" :dets "b"}]';
  expect(messageFor(fields)).toContain(fields);
});

test.each([
  [':secrets [{:command ["vault" "hunter2"] :formt :json}]'],
  [':secrets [{:comand ["vault" "hunter2"]}]'],
  [':secrets [{:command "vault hunter2"}]'],
  [':secrets [["vault" "hunter2"]]'],
  [':secrets {:password "hunter2"}'],
  [':secret "hunter2"'],
  [':secrets [{:path "s.edn :command ["vault" "hunter2"]}]'],
])("%s shows no secret", (fields) => {
  expect(messageFor(`${fields} :outputs []`)).not.toContain("hunter2");
});
