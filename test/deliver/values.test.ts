// A `:value` output that holds a secret among other things.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fuzzRuns } from "../support/mutate.js";
import { MANIFEST, project, projectFile } from "./project.js";

const FORMATS = ["json", "yaml", "toml", "env", "properties"];

function withValue(extension, secrets = '{:app {:pw "hunter2x"}}') {
  return project({
    "porter.edn": projectFile({ envs: "[:dev]", outputs: `{:value [:app] :dest "out/app.${extension}"}` }),
    "base.edn":
      '{:app {:port 1111 :pw "" :url (str "pg://" [:app :pw]) :copy (identity [:more]) :last 2222} :more {:a [:app :pw]}}',
    "s.edn": secrets,
  });
}

describe.each(FORMATS)("in %s", (extension) => {
  test("a change beside the secret can be reviewed, and an edit is noticed", () => {
    const folder = withValue(extension);
    folder.build();
    const { diff } = folder.build({ diff: true, set: ["app.port=3333", "app.pw=rotated9"] });
    expect(diff).toMatch(/^-.*1111.*\n(.*\n)*\+.*3333/m);
    expect(diff).not.toMatch(/hunter|rotated/);
    folder.edit(`out/app.${extension}`, "2222", "4444");
    expect(folder.build().codes).toEqual(["edited-output"]);
  });

  test("no secret shows in a diff or changes the manifest", () => {
    const folder = withValue(extension);
    folder.build();
    const manifest = folder.read(MANIFEST);
    const secret = fc
      .array(fc.constantFrom("QQ", "QQ", " ", "\n", '"', "#", ": ", "}", "é"))
      .map((parts) => parts.join(""));
    const property = fc.property(secret, (pw) => {
      folder.write("s.edn", `{:app {:pw ${JSON.stringify(`QQ${pw}`)}}}`);
      expect(folder.build({ diff: true }).diff ?? "").not.toContain("QQ");
      expect(folder.build().codes).not.toContain("edited-output");
      expect(folder.read(MANIFEST)).toBe(manifest);
    });
    fc.assert(property, fuzzRuns(25));
  });

  test("the keys of a map that is secret as a whole do not show", () => {
    const folder = withValue(extension, "{}");
    folder.edit("base.edn", ":last", ':users ^:secret {:alice "x" :bob ["y"]} :last');
    expect(folder.build({ diff: true }).diff).not.toMatch(/alice|bob/i);
  });
});

test("in EDN, whose line breaks depend on the secret, all is masked", () => {
  expect(withValue("edn").build({ diff: true }).diff).not.toMatch(/^\+.*1111/m);
});
