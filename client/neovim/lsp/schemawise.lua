-- For Neovim 0.11 and later: put this file in lsp/ on the runtime path and call vim.lsp.enable('schemawise').
return {
  cmd = { 'schemawise', '--stdio' },
  filetypes = {
    'json',
    'jsonc',
    'json5',
    'jsonl',
    'yaml',
    'yaml.ansible',
    'yaml.docker-compose',
    'yaml.gitlab',
    'yaml.helm-values',
    'helm',
  },
  root_markers = { '.git', '.schemawise.json', '.schemawise.yaml' },
}
