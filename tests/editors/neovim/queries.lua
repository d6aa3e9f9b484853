-- On examples/shop, with our parser set up.

local buffer = vim.api.nvim_get_current_buf()
assert(vim.treesitter.highlighter.active[buffer], "highlighting is on")

local query = require("vim.treesitter.query")
local highlights = (query.get or query.get_query)("typespec", "highlights")
local root = vim.treesitter.get_parser(buffer, "typespec"):parse()[1]:root()
local captures = {}
for id, node in highlights:iter_captures(root, buffer, 0, 10) do
  local row, from, _, to = node:range()
  captures[vim.fn.getline(row + 1):sub(from + 1, to)] = highlights.captures[id]
end
assert(captures.model == "keyword" and captures.payment == "property", vim.inspect(captures))

for _, folder in ipairs({ "grammar/queries", "editors/helix/queries" }) do
  local files = vim.fn.globpath(vim.env.REPOSITORY .. "/" .. folder, "*.scm", false, true)
  assert(#files >= 3, folder)
  for _, file in ipairs(files) do
    local text = table.concat(vim.fn.readfile(file), "\n")
    assert(#(query.parse or query.parse_query)("typespec", text).captures > 0, file)
  end
end
