// Every command and reporter, run in this process on projects that are held in memory.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { main } from "../../src/cli/main.js";
import { MemoryHost } from "../../src/host/memory.js";
import { fuzzRuns } from "../support/mutate.js";
import { LEAK, plantedProject } from "./planted.js";

const world = vi.hoisted(() => ({ host: undefined, said: "" }));
vi.mock("../../src/host/disk.js", () => ({ diskHost: () => world.host }));
vi.mock("../../src/host/terminal.js", async (original) => {
  const say = (text) => {
    world.said += text;
  };
  return { ...(await original()), printMessage: say, printResult: say };
});

const REPORTERS = ["pretty", "short", "json", "github"];
const FAILED = { status: 1, reason: "ended with status 1" };

/** A store and sops print the planted text. When they fail they repeat it on stderr, as a validator does its file. */
class HostWithPrograms extends MemoryHost {
  constructor(private readonly project) {
    super(project.files);
  }

  capture({ program, args }) {
    const { printed, storeFails } = this.project;
    const stdout = Buffer.from(printed);
    if (program === "judge") {
      const staged = this.stat(args[0]) && this.read(args[0], 1e6).bytes;
      return { stdout: Buffer.alloc(0), stderr: staged ?? Buffer.alloc(0), fault: FAILED };
    }
    return {
      stdout,
      stderr: Buffer.from(storeFails ? `+ echo '${printed}'` : ""),
      fault: storeFails ? FAILED : undefined,
    };
  }
}

function commandsFor({ layerFlags }, reporter) {
  const helpers = ["--classpaths", ".", "--namespaces", "h", "--partials", ".", "--env", "dev"];
  const render = ["--src", "t.yaml", "--dest", "one.yaml", ...(layerFlags || []), ...helpers];
  return [
    ["check", "--unused"],
    ["check", "--reporter", reporter],
    ["build", "--diff"],
    ["build", "--reporter", reporter],
    ["build", "--diff", "--set", "use=changed", "--data", "{:db {:more 1}}"],
    ["explain"],
    ["explain", "--env", "dev"],
    ["explain", "db", "--env", "dev"],
    ["explain", "db.pw", "--env", "dev"],
    ["explain", "use", "--env", "dev"],
    ...(layerFlags
      ? [
          ["render", ...render],
          ["render", ...render, "--format", "yaml"],
        ]
      : []),
  ];
}

async function saidBy(args) {
  world.said = "";
  world.host.printed = "";
  await main([...args, "--allow-run", "store", "sops", "judge"]);
  return world.said + world.host.printed;
}

test("a planted secret is in no message, explanation or diff", async () => {
  const settings = fuzzRuns(120);
  let leaksWhenShown = 0;
  await fc.assert(
    fc.asyncProperty(plantedProject, fc.constantFrom(...REPORTERS), async (project, reporter) => {
      world.host = new HostWithPrograms(project);
      for (const command of commandsFor(project, reporter)) {
        const said = await saidBy([...command, ...project.flags]);
        expect(said, command.join(" ")).not.toMatch(LEAK);
        expect(said, command.join(" ")).not.toMatch(/\[(internal|usage)\]/);
      }
      if (LEAK.test(await saidBy(["explain", "--env", "dev", "--show-secrets", ...project.flags]))) leaksWhenShown++;
    }),
    settings,
  );
  expect(leaksWhenShown).toBeGreaterThan(settings.numRuns / 2);
});

test.each([
  ["a word that lost its quotes", ["--injections", "{:pw", "qzxjqzxj}"]],
  ["an assignment that lost its flag", ["--strict", "pw=qzxjqzxj"]],
  ["an assignment with a space in it", ["--set", "pw=a", "qzxjqzxj"]],
  ["data that a shell has split", ["--secrets", "s.edn", "--data", "{:pw", '"qzxjqzxj"}']],
  ["a :secrets map that a shell has split", ["--data", "{:secrets", "{:pw", '"qzxjqzxj"}}']],
  ["a password that reads as a tag", ["--data", "{:secrets {:pw #qzxjqzxj :a}}", "--src", "{{(inc [:secrets :pw])}}"]],
  ["data while the secrets are away", ["--secrets", "gone.edn", "--data", '{:pw "qzxjqzxj" :odd}']],
  ["a file's text for its path", ["--secrets", '{:pw "qzxjqzxj"}']],
  ["a mistyped --set", ["--secrets", "s.edn", "--set", "passwrd.x=1", "passwrd.x.y=qzxjqzxj"]],
  ["the last line of a key with no quotes", ["--secrets", "s.env", "--src", "{{nope}}"]],
])("nor in the error for %s", async (_what, args) => {
  world.host = new MemoryHost({ "s.edn": '{:pw "x" :password "y"}', "s.env": "KEY=abc\nqzxjQzxj1==\n" });
  const said = await saidBy(["--src", "x", ...args]);
  expect(said).toContain("error[");
  expect(said).not.toMatch(LEAK);
});

test("nor in a diff, as a key that the output holds", async () => {
  world.host = new MemoryHost({
    "porter.edn": '{:secrets ["s.yaml"] :outputs [{:src "t" :dest "out"}]}',
    "s.yaml": "db: {password:qzxjqzxj}",
    t: "{{#db.*}}{{@key}}{{/db.*}}",
  });
  expect(await saidBy(["build", "--diff"])).toContain("+password:<secret>");
});

test("what is no secret stays in the message", async () => {
  world.host = new MemoryHost({
    "s.edn": '{:db {:password "hunter2" :user "postgres"}}',
    "p.edn": '{:postgres {:image "postgres:16"} :db {:password "dev" :host "db.example" :port (inc "eighty")}}',
  });
  const template = '{{db.port}}{{db.pasword}}{{(println "host" [:db :host])}}{{(println "pw" [:db :password])}}';
  const said = await saidBy(["--ctx-paths", "p.edn", "--secrets", "s.edn", "--src", template]);
  expect(said).toContain('{:image "postgres:16"} :db {:password "***" :host "db.example" :port (inc "eighty")}}');
  expect(said).toContain('a string ("eighty")');
  expect(said).toContain("did you mean :password?");
  expect(said).toContain("host db.example\npw <secret>\n");
});
