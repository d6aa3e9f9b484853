-- On examples/shop, with the calls that a user maps to keys.

local support = dofile(vim.env.REPOSITORY .. "/tests/editors/neovim/support.lua")
local wait_for = support.wait_for

local spec = vim.api.nvim_get_current_buf()
local line = vim.fn.search("Card | BankTransfer")
local function squiggles()
  return vim.diagnostic.get(spec, { lnum = line - 1 })
end

wait_for("the squiggle", function()
  return #squiggles() == 1
end)
assert(squiggles()[1].code == "tsp-unions/discriminated-union", vim.inspect(squiggles()))

vim.lsp.buf.hover()
wait_for("the hover", function()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    local first = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, 1, false)[1]
    if first:find("Category 1: discriminated union", 1, true) then
      return true
    end
  end
end)

support.act("^Overlay")
wait_for("the overlay under the cursor", function()
  return vim.api.nvim_get_current_line():find("@@alternateType(Order.payment", 1, true) ~= nil
end)
assert(vim.bo.modified, "the overlay is not saved yet")
wait_for("that squiggle alone to go", function()
  return #squiggles() == 0 and #vim.diagnostic.get(spec) == 3
end)

local clients = (vim.lsp.get_clients or vim.lsp.get_active_clients)()
assert(#clients == 1, "one server serves all buffers")
vim.cmd("wall")
