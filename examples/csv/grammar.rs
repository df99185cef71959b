//! CSV as RFC 4180 defines it, with any delimiter and line ending, and any Unicode text in a field.

use std::borrow::Cow;

/// A field borrows from the input unless it had a doubled quote.
pub type Record<'a> = Vec<Cow<'a, str>>;

pegwright::grammar! {<
    #[with(stream)]
    pub mod csv(delimiter: char, width: &mut Option<usize>);

    // In a table of one column, a blank line is an empty field.
    line -> Option<Record<'input>>
      = declaration { None }
      / blank:$(" "*) line_end { (*width == Some(1)).then(|| vec![blank.into()]) }
      / record:record line_end { Some(record) }

    #[quiet]
    declaration <- ^ "sep="i . #n

    // A record of another width is how a wrong delimiter, a lost quote or a title line shows
    // itself.
    record -> Record<'input>
      = fields:field|1.., separator| &(#n / !.) {
            let (first, this) = (*width.get_or_insert(fields.len()), fields.len());
            if this != first {
                error(format!(
                    "with {delimiter:?} as the delimiter, this record has {this} field(s) but the first has {first}; \
                     remove any title or footer, or name the delimiter in a first line such as `sep=,`"
                ));
            }
            fields
        }

    field -> Cow<'input, str>
      = '"' inner:$([^'"'] / "\"\"")* '"' {
            if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() }
        }
      / '"' { error("this quote is never closed") }
      / plain* '"' { error("a field with a quote in it must start with a quote, and double those inside") }
      / plain* { text().into() }

    #[quiet]
    plain = !separator [^'"' "\r\n"]

    separator "delimiter" = c:. &{ c == delimiter }

    #[quiet]
    line_end = #n / !.
>}
