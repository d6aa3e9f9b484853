-- Fixes two unions of examples/shop with their C#, and saves only then.

local support = dofile(vim.env.REPOSITORY .. "/tests/editors/neovim/support.lua")

local spec, window = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
local proposals = {}
vim.ui.input = function(options, answer)
  table.insert(proposals, options.default)
  answer("sdk/Custom")
end

support.wait_for_squiggles(spec, 4)
for index, union in ipairs({ "ApprovalLimit |", "OfferFilter |" }) do
  vim.api.nvim_set_current_win(window)
  vim.fn.search(union)
  support.act("^Overlay.*and write its C#")
  support.wait_for_squiggles(spec, 4 - index)
  support.wait_for("no C# to be missed", function()
    return #vim.diagnostic.get() == 4 - index
  end)
end
assert(vim.deep_equal(proposals, { "dotnet/src/Custom" }), vim.inspect(proposals))
vim.cmd("wall")
