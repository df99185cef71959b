#![deny(warnings)]

pegwright::grammar! {<
    mod hidden;

    e = #left(difference)
      / #left(e "*" e / (e "%" / e "&") e / e power)
      / #left(e ("," e)*)
      / [0-9]
    #[allow(right_grouping)]
    difference = e "-" e
    power = "^" e
>}

pegwright::grammar! {<
    mod both_sides;

    #[allow(retried_rule)]
    sum = sum _ "+" _ sum _ / [0-9]
    _ = " "*
>}

fn main() {}
