pegwright::grammar! {<
    #[allow(unused_rule)]
    #[node]
    mod heads;

    forgotten = "a" x:[a-z] x:[a-z] => A / "b" => B
    #[node] declared -> u8 = x:[a-z]
    #[derive(Clone)] underived = [a-z]
    #[node(location)] argument = x:[a-z]
    #[node(span)] tuple = @[a-z]
    #[node] _ = x:" "
    #[nodes] misspelt = x:[a-z]
>}

fn main() {}
