//! The tight JSON recogniser, with one feature added at a time.

macro_rules! json {
    ($name:ident { $($attribute:tt)* } $($rules:tt)*) => {
        pegwright::grammar! {
            $($attribute)*
            pub mod $name;

            json -> () = _ value _

            $($rules)*

            object = "{" _ member|.., _ "," _| _ "}"
            array  = "[" _ value|.., _ "," _| _ "]"
            word   = "true" / "false" / "null"
            string = '"' ([^'"' '\\' "\x00-\x1f"] / escape)* '"'
            escape = "\\" (['"' '\\' "/bfnrt"] / "u" [0-9a-fA-F]|4|)
            number = "-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?

            #[quiet]
            _ = [" \t\r\n"]*
        }
    };
}

json! { plain {}
    value -> () = object / array / string / number / word
    member = string _ ":" _ value
}

json! { with_predicate {}
    value -> () = object / array / string / digits:(number { text() }) &{ digits.len() < 400 } / word
    member = string _ ":" _ value
}

json! { with_fail {}
    value -> () = object / array / string / number { if text().len() >= 400 { fail("a shorter number") } } / word
    member = string _ ":" _ value
}

json! { with_recover {}
    value -> () = object / array / string / number / word
    member = string _ ":" _ #recover(value, [^",}"]*)
}

json! { with_step_limit { #[limits(steps = 1_u64 << 40)] }
    value -> () = object / array / string / number / word
    member = string _ ":" _ value
}

json! { with_memo_on_header { #[memo] }
    value -> () = object / array / string / number { std::hint::black_box(()) } / word
    member = string _ ":" _ value
}

json! { with_memo_on_value {}
    #[memo]
    value -> () = object / array / string / number / word
    member = string _ ":" _ value
}
