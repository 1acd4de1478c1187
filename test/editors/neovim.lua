-- Prints, as JSON, what the attached server gives for the open file. $HOVER_AT and $COMPLETE_AT are "line:column" from 0.
local patience = tonumber(vim.env.PATIENCE_MS)

local function ask(method, place)
  local line, character = place:match('(%d+):(%d+)')
  local params = {
    textDocument = { uri = vim.uri_from_bufnr(0) },
    position = { line = tonumber(line), character = tonumber(character) },
  }
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(response.result, method .. ' gave nothing')
end

local function wait_for(what, condition)
  assert(vim.wait(patience, condition, 20), 'timed out waiting for ' .. what)
end

local SNIPPET = 2

local function accept(item)
  local is_snippet = item.insertTextFormat == SNIPPET
  local edit = { range = item.textEdit.range, newText = is_snippet and '' or item.textEdit.newText }
  vim.lsp.util.apply_text_edits({ edit }, vim.api.nvim_get_current_buf(), 'utf-16')
  if not is_snippet then return end
  vim.api.nvim_win_set_cursor(0, { edit.range.start.line + 1, edit.range.start.character })
  vim.snippet.expand(item.textEdit.newText)
  vim.snippet.stop()
end

local function observe()
  wait_for('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  local seen = { version = vim.version().minor, diagnostics = {} }
  for _, each in ipairs(vim.diagnostic.get(0)) do
    table.insert(seen.diagnostics, ('%d:%d %s'):format(each.lnum, each.col, each.message))
  end
  seen.hover = ask('textDocument/hover', vim.env.HOVER_AT).contents.value
  for _, item in ipairs(ask('textDocument/completion', vim.env.COMPLETE_AT).items) do
    if item.label == vim.env.ACCEPT then
      accept(item)
    end
  end
  seen.completed = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, {})
  wait_for('the diagnostics to clear', function() return #vim.diagnostic.get(0) == 0 end)
  return seen
end

local ok, result = pcall(observe)
if ok then io.stdout:write(vim.fn.json_encode(result)) else io.stderr:write(tostring(result), vim.inspect(vim.diagnostic.get(0))) end
vim.cmd(ok and 'qall!' or 'cquit 1')
