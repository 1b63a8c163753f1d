-- Works on main.asm as a user would, and writes what Neovim then holds to standard output.
local function wait(what, done)
  assert(vim.wait(60000, done, 10), "Neovim never got " .. what)
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

local function work()
  local seen = {}
  vim.cmd("edit main.asm")
  wait("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostics = vim.tbl_map(function(each)
    return { each.lnum + 1, each.col, each.end_col, each.code }
  end, vim.diagnostic.get(0))

  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.fn.search("strat")
  vim.lsp.buf.code_action()
  wait("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("PORT")
  vim.lsp.buf.hover()
  wait("a hover", function() return #vim.api.nvim_list_wins() > 1 end)
  local float = vim.api.nvim_list_wins()[2]
  seen.hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(float), 0, -1, true)
  vim.api.nvim_win_close(float, true)

  vim.lsp.buf.rename("PIA")
  wait("the rename", function() return vim.fn.search("PIA", "nw") > 0 end)
  seen.main = lines()

  -- Neovim sends the edit of the other buffer after a delay of its own.
  wait("the new name", function()
    local position = vim.lsp.util.make_position_params(0, "utf-16")
    local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/definition", position) or {})
    return answer ~= nil and #answer.result > 0
  end)
  vim.lsp.buf.definition()
  wait("the definition", function() return vim.fn.expand("%:t") == "io.inc" end)
  seen.definition = vim.api.nvim_get_current_line()
  return seen
end

local ok, result = pcall(work)
io.stdout:write(vim.fn.json_encode(result))
vim.cmd(ok and "qall!" or "cquit!")
