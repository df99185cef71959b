local lpeg = require "lpeg"
local P, R, S, V = lpeg.P, lpeg.R, lpeg.S, lpeg.V

local ws = S " \t\r\n" ^ 0
local digit, hex = R "09", R("09", "af", "AF")
local escape = "\\" * (S '"\\/bfnrt' + "u" * hex * hex * hex * hex)
local quoted = '"' * ((R " \255" - S '"\\') ^ 1 + escape) ^ 0 * '"'
local number = P "-" ^ -1 * ("0" + R "19" * digit ^ 0) * ("." * digit ^ 1) ^ -1
    * (S "eE" * S "+-" ^ -1 * digit ^ 1) ^ -1

local function list(item) return (item * ws * ("," * ws * item * ws) ^ 0) ^ -1 end

return ws * P {
    "value",
    value = quoted + number + V "object" + V "array" + "true" + "false" + "null",
    object = "{" * ws * list(quoted * ws * ":" * ws * V "value") * "}",
    array = "[" * ws * list(V "value") * "]",
} * ws * -1
