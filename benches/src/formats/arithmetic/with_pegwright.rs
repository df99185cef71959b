use super::divide;

pegwright::grammar! {<
    pub mod grammar;

    lines = (_ @sum "\n")*

    sum -> i64
      = a:sum "+" _ b:product { a.wrapping_add(b) }
      / a:sum "-" _ b:product { a.wrapping_sub(b) }
      / product

    product -> i64
      = a:product "*" _ b:factor { a.wrapping_mul(b) }
      / a:product "/" _ b:factor { divide(a, b) }
      / factor

    factor -> i64
      = @integer _
      / "(" _ @sum ")" _
      / "-" _ a:factor { a.wrapping_neg() }

    integer "integer" -> i64
      = [0-9]+ { text().parse()? }

    #[quiet]
    _ = [" \t"]*
>}
