// Each recipe runs as its page shows, and the real program reads what it wrote. `vitest run -u` rewrites the pages.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { hasProgram, ROOT, scratch } from "./support/shell.js";
import { replay } from "./support/transcript.js";

const RECIPES = join(ROOT, "docs/recipes");
const PAGES = readdirSync(RECIPES);
const read = (page) => readFileSync(join(RECIPES, page), "utf8");

/** The folder of someone who has followed the page. */
function follow(page) {
  const folder = scratch();
  replay(read(page), folder);
  return folder;
}

function outputOf(folder, line) {
  const { status, stdout, stderr } = folder.run(line);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** The objects of a folder by their kind, read with no cluster. */
function kubernetesObjects(folder, path) {
  const line = `KUBECONFIG=none kubectl annotate --local -f ${path} read=yes -o jsonpath='{@}{"\\n"}'`;
  const lines = outputOf(folder, line).trim().split("\n");
  return Object.fromEntries(lines.map((text) => JSON.parse(text)).map((object) => [object.kind, object]));
}

/** The rows under a heading in which both cells start with code, as pairs of that code. */
function spellingsUnder(heading, page) {
  const section = read(page).split(`\n## ${heading}\n`)[1].split("\n## ")[0];
  const rows = [...section.matchAll(/^\| `([^`]+)` \| `([^`]+)`.* \|$/gm)];
  expect(rows.length).toBeGreaterThan(5);
  return rows.map(([, theirs, ours]) => ({ theirs: theirs.replaceAll("\\|", "|"), ours }));
}

test.each(PAGES)("the examples of %s succeed, with no warning", async (page) => {
  const replayed = replay(read(page), scratch(), { showStatus: true });
  expect(replayed).not.toMatch(/^\[exit \d+\]$|warning\[/m);
  await expect(replayed).toMatchFileSnapshot(join(RECIPES, page));
});

test.each(PAGES)("the links of %s lead to files and headings", (page) => {
  for (const [link, target, anchor] of read(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
    expect(existsSync(join(RECIPES, target)), link).toBe(true);
    if (anchor === undefined) continue;
    const headings = [...read(target).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => heading.toLowerCase());
    const anchors = headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
    expect(anchors, link).toContain(anchor);
  }
});

test.runIf(hasProgram("kubectl"))("kubectl reads the Kubernetes recipe", () => {
  const folder = follow("kubernetes.md");
  expect(Object.keys(kubernetesObjects(folder, "build/staging"))).toEqual(["ConfigMap", "Deployment"]);

  const { ConfigMap, Deployment, Ingress } = kubernetesObjects(folder, "build/production");
  const { metadata, spec } = Deployment.spec.template;
  folder.write("mounted.json", ConfigMap.data["settings.json"]);
  expect(JSON.parse(folder.read("mounted.json"))).toEqual({ greeting: 'Say "hello"', environment: "production" });
  expect(outputOf(folder, "sha256sum mounted.json")).toContain(metadata.annotations["checksum/settings"]);
  expect(spec.containers[0].env).toEqual([
    { name: "LOG_LEVEL", value: "info" },
    { name: "WORKERS", value: "8" },
  ]);
  expect(Ingress.spec.rules[0].host).toBe("shop.example.com");
});

test("the Ingress's file goes when its host does", () => {
  const folder = follow("kubernetes.md");
  outputOf(folder, "porter build --data '{:host nil}'");
  expect(readdirSync(folder.path("build/production"))).toEqual(["app.yaml"]);
});

test("the Compose file is private to its owner", () => {
  expect(statSync(follow("compose.md").path("build/production/compose.yaml")).mode & 0o777).toBe(0o600);
});

test.runIf(hasProgram("docker-compose"))("Compose reads the Compose recipe", () => {
  const folder = follow("compose.md");
  const servicesOf = (env) =>
    JSON.parse(outputOf(folder, `TAG=7 docker-compose -f build/${env}/compose.yaml config --format json`)).services;
  expect(servicesOf("local")).toMatchObject({ worker: { restart: "no" }, mail: {} });

  const { web, db, mail } = servicesOf("production");
  expect(web).toMatchObject({ image: "shop:7", restart: "unless-stopped", ports: [{ published: "80" }] });
  expect(decodeURIComponent(new URL(web.environment.DATABASE_URL).password)).toBe("pa$word #1");
  // Compose prints what it read as a Compose file again, with each $ doubled.
  expect(db.environment.POSTGRES_PASSWORD).toBe("pa$$word #1");
  expect(mail).toBeUndefined();
});

test.runIf(hasProgram("nginx")).each(["staging", "production"])("nginx accepts the site for %s", (env) => {
  const folder = follow("nginx-systemd.md");
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path tmp;`);
  folder.write("nginx.conf", `pid pid; events {} http { access_log off; ${temporary.join(" ")} include site.conf; }`);
  // Even a test of the config opens its ports, and this one may be taken.
  const site = folder.read(`build/${env}/shop.conf`);
  folder.write("site.conf", site.replace("listen 8080", `listen unix:${folder.path("socket")}`));
  expect(outputOf(folder, "nginx -t -e stderr -p . -c nginx.conf 2>&1")).toContain("test is successful");
});

test.runIf(hasProgram("systemd-analyze"))("systemd reads the units", () => {
  const folder = follow("nginx-systemd.md");
  // systemd wants the program to exist.
  folder.write("shop-b.service", folder.read("build/production/shop-b.service").replace("/opt/shop/bin/shop", "true"));
  expect(outputOf(folder, "systemd-analyze verify --man=no ./shop-b.service 2>&1")).not.toContain("shop-b.service");

  const dump = outputOf(folder, "SYSTEMD_LOG_LEVEL=debug systemd-analyze verify --man=no ./shop-b.service");
  expect(dump).toContain("Environment: JAVA_OPTS=-Xms256m -Xmx1g\n");
  expect(dump).toContain('true --port 9002 --banner "50% off today"\n');
});

test.runIf(hasProgram("tofu"))("OpenTofu reads the variables", () => {
  const command = "tofu console -var-file=build/production/shop.tfvars";
  const printed = outputOf(
    follow("terraform.md"),
    `echo 'base64encode(jsonencode([var.subnets, var.db, var.log_key]))' | ${command}`,
  );
  expect(JSON.parse(atob(JSON.parse(printed)))).toEqual([
    { a: "10.2.0.0/24", b: "10.2.1.0/24" },
    { address: "10.2.0.10", disk_gb: 100, version: "17.10" },
    expect.stringMatching(/^logs\/\$\{date\}$/),
  ]);
});

test.runIf(hasProgram("kubectl"))("kubectl reads the ported chart", () => {
  const folder = follow("from-helm.md");
  const staging = kubernetesObjects(folder, "build/staging");
  expect(Object.keys(staging)).toEqual(["Pod"]);
  expect(staging.Pod.spec.containers).toEqual([
    { name: "shop", image: "shop:latest", livenessProbe: { tcpSocket: { port: 80 } } },
  ]);

  const { Pod, Service } = kubernetesObjects(folder, "build/production");
  expect(Pod.spec.containers).toEqual([{ name: "shop", image: "shop:1.10" }]);
  expect(Service.spec.selector).toEqual(Pod.metadata.labels);
});

test.runIf(hasProgram("helm"))("each of Helm's tags gives what porter's spelling of it gives", () => {
  const folder = follow("from-helm.md");
  const rows = spellingsUnder("Tags", "from-helm.md");
  const template = (side) => rows.map((row, index) => `row${index}: ${row[side]}\n`).join("");
  folder.write("chart/Chart.yaml", "apiVersion: v2\nname: chart\nversion: 1.0.0\n");
  folder.write("chart/templates/rows.yaml", template("theirs"));
  folder.write("rows.yaml", template("ours"));
  const fromPorter = outputOf(folder, "porter --ctx-paths helm:values.yaml --src rows.yaml --format yaml --strict");
  expect(parse(fromPorter)).toEqual(parse(outputOf(folder, "helm template chart -f values.yaml")));
});

test("porter's spellings of aero's tags give the values that aero gives", () => {
  const spellings = spellingsUnder("The tags", "from-aero.md").map(({ ours }) => ours);
  const folder = follow("from-aero.md");
  folder.write("rows.edn", `{:rows [${spellings.join(" ")}]}`);
  const line = "PORT=9 porter --ctx-paths base.edn rows.edn --allow-env PORT --src '{{:rows}}' --strict";
  expect(outputOf(folder, line)).toBe(
    '["localhost" "9" "9" "alocalhost" "port-9" {:size 1, :timeout 30} 1 1.5 true :info [1 2]]',
  );
});
