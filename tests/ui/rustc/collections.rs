#[derive(Default)]
pub struct Plain;

pub struct Started(String);

impl Extend<char> for Started {
    fn extend<I: IntoIterator<Item = char>>(&mut self, items: I) {
        self.0.extend(items);
    }
}

pegwright::grammar! {<
    mod collections;

    pub no_extend -> Plain = [a-z]*
    pub other_items -> String = ([a-z] [0-9])*
    pub no_default -> Started = [a-z]*
    pub undeclared = #into({ String::new() }, [a-z]*)
>}

fn main() {}
