-- Starts tsp-unions for TypeSpec buffers, in Neovim 0.7 and later.

local commands = require("tsp-unions.commands")

local M = {}

local function config(options)
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.experimental = { tspUnions = { commands = true, questions = { "reason", "folder" } } }
  local settings = options.settings or vim.empty_dict()
  -- With no root folder, one server serves every project, and looks as far up as its repository.
  return {
    name = "tsp-unions",
    cmd = { options.binary or "tsp-unions", "serve", "--stdio" },
    capabilities = capabilities,
    init_options = settings,
    settings = { tspUnions = settings },
    commands = commands,
    -- The buffers of one fix must arrive together. The server merges a burst of changes itself.
    flags = { debounce_text_changes = 0 },
  }
end

local client_id

local function attach(buffer, options)
  if vim.bo[buffer].buftype ~= "" then
    return
  end
  local client = config(options)
  if vim.fn.executable(client.cmd[1]) == 0 then
    local message = "tsp-unions: cannot run %s. Install it, or give its path to setup() as `binary`."
    vim.notify(message:format(client.cmd[1]), vim.log.levels.WARN)
  elseif vim.lsp.start then
    local function reuse_client(running)
      return running.name == client.name and not running:is_stopped()
    end
    vim.lsp.start(client, { bufnr = buffer, reuse_client = reuse_client })
  else
    if not (client_id and vim.lsp.get_client_by_id(client_id)) then
      client_id = vim.lsp.start_client(client)
    end
    vim.lsp.buf_attach_client(buffer, client_id)
  end
end

--- @param options? { binary?: string, settings?: table, parser?: string }
function M.setup(options)
  options = options or {}
  local group = vim.api.nvim_create_augroup("tsp-unions", { clear = true })
  local highlight = options.parser and require("tsp-unions.tree-sitter").load(options.parser)
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
    group = group,
    pattern = "*.tsp",
    callback = function(event)
      -- Older versions do not know the file type.
      if vim.bo[event.buf].filetype ~= "typespec" then
        vim.bo[event.buf].filetype = "typespec"
      end
    end,
  })
  -- Quick fixes change the config and their own C#, so the server has to see the unsaved text.
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
    group = group,
    pattern = { "tsp-unions.yaml", "*.Union*.cs" },
    callback = function(event)
      attach(event.buf, options)
    end,
  })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = "typespec",
    callback = function(event)
      vim.bo[event.buf].commentstring = "// %s"
      attach(event.buf, options)
      if highlight then
        highlight(event.buf)
      end
    end,
  })
end

return M
