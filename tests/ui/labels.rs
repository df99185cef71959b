pegwright::grammar! {<
    mod labels;

    start = other_alternative / inner_group / too_early / reserved / count
    other_alternative -> char = letter:[a-z] { letter } / [0-9] { letter }
    inner_group -> char = ("-" digit:[0-9]) ";" { digit }
    too_early = &{ letter != 'x' } letter:[a-z]
    reserved = self:[a-z]
    count = [a-z]|length|
>}

fn main() {}
