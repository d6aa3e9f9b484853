-- Fixes examples/shop behind the editor's back.

local support = dofile(vim.env.REPOSITORY .. "/tests/editors/neovim/support.lua")

local spec = vim.api.nvim_get_current_buf()
support.wait_for_squiggles(spec, 4)
local output = vim.fn.system({ "tsp-unions", "fix" })
assert(vim.v.shell_error == 0, output)
support.wait_for_squiggles(spec, 3)
