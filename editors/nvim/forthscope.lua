-- Forthscope for nvim-dap. Copy this into your configuration.
local dap = require("dap")

dap.adapters.forthscope = { type = "executable", command = "forthscope", args = { "dap" } }
dap.configurations.forth = {
  { type = "forthscope", request = "launch", name = "This file on Planck", target = "planck", files = { "${file}" } },
}
dap.configurations.asm = {
  { type = "forthscope", request = "launch", name = "This file", target = "${file}", stopOnEntry = true },
}
