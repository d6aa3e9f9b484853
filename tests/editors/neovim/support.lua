-- What the scripts beside this file share.

local M = {}

function M.wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

function M.wait_for_squiggles(buffer, count)
  M.wait_for(count .. " squiggles", function()
    return #vim.diagnostic.get(buffer) == count
  end)
end

--- Picks the first code action whose title fits a pattern, at the cursor.
function M.act(title)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title) then
        return choose(item)
      end
    end
  end
  vim.lsp.buf.code_action()
end

return M
