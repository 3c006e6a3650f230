// Importing into a folder that is a repository already.
import { expect, test } from "vitest";
import { scratch } from "../support/shell.js";

function importBeside(ignored, copy) {
  const folder = scratch({ ".gitignore": ignored, "dev/.env": copy });
  const result = folder.run("umask 022; chmod 644 dev/.env; porter import dev=dev");
  expect(folder.read(".gitignore")).toBe(ignored);
  return { ...result, isWritten: folder.read("porter.edn") !== null };
}

test("a note names the lines that a .gitignore lacks", () => {
  const { status, stderr, isWritten } = importBeside("node_modules\n", "PORT=80\n");
  expect({ status, isWritten }).toEqual({ status: 0, isWritten: true });
  expect(stderr).toContain(".gitignore is left as it is: add a line for each of");
});

test.each(["node_modules\n", "secrets/\n", "build/\nsecrets/\n!secrets\n"])(
  "%j would let a credential in",
  (ignored) => {
    const { status, stderr, isWritten } = importBeside(ignored, "DB_PASSWORD=hunter2\n");
    expect({ status, isWritten }).toEqual({ status: 1, isWritten: false });
    expect(stderr).toContain("would let credentials into git");
  },
);

test("one that lists both folders is enough, and the summary names a credential that all may read", () => {
  const { status, stderr } = importBeside("/build\r\nsecrets/\r\n", "DB_PASSWORD=hunter2\n");
  expect(status).toBe(0);
  expect(stderr).toContain("every user may read a credential in the built .env");
});
