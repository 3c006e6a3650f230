// The set-up of docs/editors.md, as written, in a real Neovim, on the example.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hasProgram, ROOT, scratch } from "../support/shell.js";

const SESSION = `
local function wait_for(what, test) assert(vim.wait(15000, test), "never came: " .. what) end
local function say(text) io.stdout:write(text, "\\n") end
local function press(keys) vim.api.nvim_feedkeys(vim.keycode(keys), "xt", false) end

vim.cmd.edit("example/nginx.conf")
wait_for("the server", function() return #vim.lsp.get_clients({ bufnr = 0, name = "porter" }) == 1 end)

vim.fn.search(":max-body")
local window = vim.api.nvim_get_current_win()
press("K")
wait_for("the hover", function() return #vim.api.nvim_list_wins() == 2 end)
local float = vim.tbl_filter(function(each) return each ~= window end, vim.api.nvim_list_wins())[1]
say(table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(float), 0, -1, false), "\\n"))

vim.cmd("silent s/:max-body/:max-bdoy/")
wait_for("the diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
say(vim.diagnostic.get(0)[1].code)
vim.lsp.buf.code_action({ apply = true })
wait_for("the fix", function() return #vim.diagnostic.get(0) == 0 end)
say(vim.trim(vim.api.nvim_get_current_line()))

vim.fn.search(":max-body")
press("gd")
wait_for("the definitions", function() return #vim.fn.getqflist() > 0 end)
for _, place in ipairs(vim.fn.getqflist()) do say(vim.fs.basename(vim.fn.bufname(place.bufnr))) end
`;

test.runIf(hasProgram("nvim"))("the documented set-up serves the example", () => {
  const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"));
  const folder = scratch({ "init.lua": setUp, "session.lua": SESSION });
  cpSync(join(ROOT, "example"), folder.path("example"), { recursive: true });
  const { status, stdout, stderr } = folder.run('XDG_STATE_HOME="$PWD" nvim --clean -n -u init.lua -l session.lua');
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/local +"1m"\nstaging +"1m"\nproduction +"20m"\n/);
  expect(stdout).toContain("missing-value\nclient_max_body_size {{[:web :max-body]}};\nbase.edn\nproduction.edn\n");
});
