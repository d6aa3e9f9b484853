-- Loads our parser, with the queries of the checkout that this file is in.

local M = {}

local here = vim.fn.resolve(debug.getinfo(1, "S").source:sub(2))
local queries = vim.fn.fnamemodify(here, ":p:h:h:h:h:h") .. "/grammar/queries/"

--- Returns a function that turns highlighting on in a buffer.
function M.load(parser)
  local treesitter, query = vim.treesitter, require("vim.treesitter.query")
  local language = require("vim.treesitter.language")
  if language.add then
    language.add("typespec", { path = vim.fn.expand(parser) })
  else
    language.require_language("typespec", vim.fn.expand(parser))
  end
  for _, name in ipairs({ "highlights", "folds", "indents" }) do
    local text = table.concat(vim.fn.readfile(queries .. name .. ".scm"), "\n")
    local set = query.set or query.set_query
    set("typespec", name, text)
  end
  return function(buffer)
    if treesitter.start then
      treesitter.start(buffer, "typespec")
    else
      treesitter.highlighter.new(treesitter.get_parser(buffer, "typespec"))
    end
  end
end

return M
