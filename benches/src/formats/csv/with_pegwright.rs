pegwright::grammar! {<
    pub mod grammar;

    file    = (@record newline)*
    record  = field|1.., ","|
    field   = quoted / bare
    quoted  = '"' @$([^'"'] / "\"\"")* '"'
    bare    = $[^'"' ",\r\n"]*
    newline = "\r\n" / "\n"
>}
