import { expect, test } from "vitest";
import { evaluate } from "../evaluate.js";

test.each([
  ["(str 1.10)", '"1.10"'],
  ['(format "%s %.3f %d %o" 1.10 1.10 0644 0644)', '"1.10 1.100 420 644"'],
  ['(str/join "," (list 1.10 0644))', '"1.10,0644"'],
  ["(max 1.10 1.05)", "1.10"],
  ["(+ 1.10 0)", "1.1"],
  ["(bit-and 0644 0600)", "384"],
  ['(format "%d" 12345678901234567890)', '"12345678901234567890"'],
  ["(str (map inc (list 1)))", '"(2)"'],
])("in a context, %s is %s", (code, printed) => {
  expect(evaluate(code, { dialect: "context" })).toBe(printed);
});
