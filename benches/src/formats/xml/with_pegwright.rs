//! The productions of XML 1.0. A document type's declarations are passed over, and references
//! stay as written.

pegwright::grammar! {<
    #[derive(PartialEq)]
    #[with(check)]
    pub mod grammar;

    document = "\u{FEFF}"? other* (document_type other*)? @element other*

    other -> () = comment / instruction / space
    document_type -> () = "<!DOCTYPE" (literal / [^'[' '>'])* ("[" subset* "]" space?)? ">"
    subset -> () = comment / instruction / literal / [^']']
    literal = '"' [^'"']* '"' / "'" [^"'"]* "'"

    #[node]
    element
      = "<" name:name (space attributes:attribute)* space?
        ("/>" / ">" children:content* "</" closed_by<{ name }> space? ">")

    closed_by<opened: &'input str> -> () = closed:name &{ closed == opened }

    #[node] attribute = name:name space? "=" space? value:(value<'"'> / value<"'">)

    value<quote> = quote @$(!(quote / ["<&"]) character / reference)* quote

    #[node]
    content
      = @$(!(["<&"] / "]]>") character)+ => Text
      / element
      / reference
      / "<![CDATA[" @$(!"]]>" character)* "]]>" => Data
      / comment
      / instruction

    reference = "&" @$(name / "#" [0-9]+ / "#x" [0-9a-fA-F]+) ";"
    comment = "<!--" @$(!"--" character)* "-->"
    instruction = "<?" @$(name (space (!"?>" character)*)?) "?>"

    name "name" = $(name_start (name_start / name_part)*)
    name_start
      = [":A-Z_a-z\u{C0}-\u{D6}\u{D8}-\u{F6}\u{F8}-\u{2FF}\u{370}-\u{37D}\u{37F}-\u{1FFF}"]
      / ["\u{200C}-\u{200D}\u{2070}-\u{218F}\u{2C00}-\u{2FEF}\u{3001}-\u{D7FF}\u{F900}-\u{FDCF}"]
      / ["\u{FDF0}-\u{FFFD}\u{10000}-\u{EFFFF}"]
    name_part = ['-' ".0-9\u{B7}\u{300}-\u{36F}\u{203F}-\u{2040}"]
    character = ["\t\n\r\x20-\u{D7FF}\u{E000}-\u{FFFD}\u{10000}-\u{10FFFF}"]
    space -> () = [" \t\r\n"]+
>}
