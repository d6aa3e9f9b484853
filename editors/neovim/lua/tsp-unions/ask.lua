-- A quick fix that asks the user something before it writes.

local function request(client, method, params, handler)
  if vim.fn.has("nvim-0.11") == 1 then
    client:request(method, params, handler)
  else
    client.request(method, params, handler)
  end
end

--- Asks each question in turn, applies the fix, and gives `done` the places that it has changed.
return function(inquiry, client, done)
  local answers = vim.empty_dict()
  local function finish(failure, result)
    if failure then
      return vim.notify("tsp-unions: " .. failure.message, vim.log.levels.WARN)
    end
    vim.lsp.util.apply_workspace_edit(result.edit, "utf-16")
    done(result.reveal)
  end
  local function ask(index)
    local question = inquiry.questions[index]
    if not question then
      local params = vim.tbl_extend("force", inquiry.action, { answers = answers })
      return request(client, "tspUnions/answer", params, finish)
    end
    vim.ui.input({ prompt = question.prompt:gsub("[^?]$", "%0:") .. " ", default = question.value }, function(answer)
      if answer then
        answers[question.topic] = answer
        ask(index + 1)
      end
    end)
  end
  ask(1)
end
