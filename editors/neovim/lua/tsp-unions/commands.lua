-- The commands that the server puts on its code actions and lenses.

local ask = require("tsp-unions.ask")

--- Shows a place in the window that has its file, or else in a new one.
local function show(place)
  local buffer = vim.uri_to_bufnr(place.uri)
  vim.fn.bufload(buffer)
  vim.bo[buffer].buflisted = true
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    vim.cmd("sbuffer " .. buffer)
  else
    vim.api.nvim_set_current_win(window)
  end
  local line = math.min(place.range.start.line + 1, vim.api.nvim_buf_line_count(buffer))
  vim.api.nvim_win_set_cursor(0, { line, 0 })
end

--- Finishes what Neovim leaves of an edit: a new file's folder, and an empty line at the end.
local function settle(place)
  local buffer = vim.uri_to_bufnr(place.uri)
  if not vim.bo[buffer].modified then
    return
  end
  local rest = vim.api.nvim_buf_get_lines(buffer, place.range["end"].line + 1, -1, false)
  if #rest == 1 and rest[1] == "" then
    vim.api.nvim_buf_set_lines(buffer, -2, -1, false, {})
  end
  vim.api.nvim_create_autocmd("BufWritePre", {
    buffer = buffer,
    once = true,
    callback = function()
      vim.fn.mkdir(vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":h"), "p")
    end,
  })
end

local function reveal(places)
  for _, place in ipairs(places) do
    settle(place)
  end
  local first = places[1]
  if first then
    show(first)
    if vim.bo.modified then
      vim.notify("tsp-unions: write the changed files with :wall")
    end
  end
end

local function show_text(command)
  local document = command.arguments[1]
  vim.cmd("new")
  vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(document.text, "\r?\n"))
  vim.bo.buftype = "nofile"
  vim.bo.filetype = document.language == "csharp" and "cs" or document.language
end

return {
  ["tspUnions.reveal"] = function(command)
    reveal(command.arguments[1])
  end,
  ["tspUnions.ask"] = function(command, context)
    ask(command.arguments[1], vim.lsp.get_client_by_id(context.client_id), reveal)
  end,
  ["tspUnions.showText"] = show_text,
}
