vim.api.nvim_create_autocmd("FileType", {
  pattern = { "typescript", "typescriptreact" },
  callback = function(event)
    local cmd = { "node_modules/.bin/decodegen", "lsp", "--stdio" }
    if vim.fn.executable(cmd[1]) == 0 then return end
    Decodegen = Decodegen or vim.lsp.start_client({ name = "decodegen", cmd = cmd })
    vim.lsp.buf_attach_client(event.buf, Decodegen)
  end,
})
