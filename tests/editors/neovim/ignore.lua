-- Ignores two unions of examples/shop in a row, and saves only then.

local support = dofile(vim.env.REPOSITORY .. "/tests/editors/neovim/support.lua")

local spec, window = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
support.wait_for_squiggles(spec, 4)
for index, union in ipairs({ "Card | BankTransfer", "OfferFilter |" }) do
  vim.api.nvim_set_current_win(window)
  vim.fn.search(union)
  vim.ui.input = function(_, answer)
    answer("Reason number " .. index)
  end
  support.act("^Ignore")
  support.wait_for_squiggles(spec, 4 - index)
end
vim.cmd("wall")
