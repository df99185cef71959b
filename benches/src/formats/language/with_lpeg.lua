local lpeg = require "lpeg"
local P, R, S, V = lpeg.P, lpeg.R, lpeg.S, lpeg.V

local _ = (S " \t\r\n" ^ 1 + "//" * (1 - P "\n") ^ 0 + "/*" * (1 - P "*/") ^ 0 * "*/") ^ 0
local name_part, digits = R("az", "AZ", "09") + "_", R "09" ^ 1
local keyword = (P "break" + "const" + "continue" + "else" + "enum" + "false" + "fn" + "for" + "if"
    + "import" + "in" + "let" + "nil" + "return" + "struct" + "true" + "while") * -name_part

local function word(text) return text * -name_part * _ end
local function mark(text) return text * _ end
local function chain(item, between) return item * (between * _ * item) ^ 0 end
local function list(item) return chain(item, P ",") ^ -1 end

local name = -keyword * (R("az", "AZ") + "_") * name_part ^ 0 * _
local number = digits * ("." * digits) ^ -1 * _
local quoted = '"' * ((1 - S '"\\\n') ^ 1 + "\\" * S '"\\nrt') ^ 0 * mark '"'
local expression, block, any_type = V "expression", V "block", V "any_type"
local binding = name * mark ":" * any_type

return P {
    _ * V "item" ^ 0 * -1,
    item = word "import" * chain(name, P ".") * mark ";"
        + word "const" * binding * mark "=" * expression * mark ";"
        + word "struct" * name * mark "{" * list(binding) * mark "}"
        + word "enum" * name * mark "{" * list(name) * mark "}"
        + word "fn" * name * mark "(" * list(binding) * mark ")" * (mark "->" * any_type) ^ -1 * block,
    any_type = name * (mark "<" * chain(any_type, P ",") * mark ">") ^ -1 + mark "[" * any_type * mark "]",
    block = mark "{" * V "statement" ^ 0 * mark "}",
    statement = word "let" * name * (mark ":" * any_type) ^ -1 * mark "=" * expression * mark ";"
        + V "if_statement"
        + word "while" * expression * block
        + word "for" * name * word "in" * expression * block
        + word "return" * expression ^ -1 * mark ";"
        + word "break" * mark ";"
        + word "continue" * mark ";"
        + expression * (mark "=" * expression) ^ -1 * mark ";",
    if_statement = word "if" * expression * block * (word "else" * (block + V "if_statement")) ^ -1,
    expression = chain(V "conjunction", P "||"),
    conjunction = chain(V "comparison", P "&&"),
    comparison = chain(V "sum", P "==" + "!=" + "<=" + "<" + ">=" + ">"),
    sum = chain(V "product", S "+-"),
    product = chain(V "unary", S "*/%"),
    unary = (S "!-" * _) ^ 0 * V "primary"
        * (mark "(" * list(expression) * mark ")" + mark "[" * expression * mark "]" + mark "." * name) ^ 0,
    primary = name + number + quoted + word "true" + word "false" + word "nil"
        + mark "[" * list(expression) * mark "]" + mark "(" * expression * mark ")",
}
