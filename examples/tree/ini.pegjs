// An INI file. With no actions, the rules are the whole description of the tree.

file = gap (entry gap)* section*

section = "[" _ name _ "]" end gap (entry gap)*

entry = key _ "=" _ value? end

name "section name" = words<[^\]]>

key "key" = ![[;#] words<[^=]>

value "value" = words<.>

// Quiet rules leave no node in the tree, and no mention in an error.

#[quiet]
words<allowed> = (!\s allowed)+ (_ (!\s allowed)+)*

#[quiet]
gap = (\s / comment)*

#[quiet]
comment = [;#] [^\r\n]*

#[quiet]
_ = [ \t]*

#[quiet]
end = _ (\n / !.)
