pub struct Name<'a>(&'a str);

pegwright::grammar! {<
    mod names;

    length -> usize = name:name { name.0.len() }
    name -> Name = [a-z]+ { Name(text()) }
>}

fn main() {}
