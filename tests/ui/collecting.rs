pegwright::grammar! {<
    #[allow(unused_rule)]
    mod collecting;

    no_type = #into([a-z]*)
    no_loop = #into(String, [a-z]?)
    failing -> String = #into({ fail("no") }, [a-z]*)
    #text(r"in_text = \into([a-z]*)")
>}

fn main() {}
