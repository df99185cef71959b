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

pegwright::grammar! {<
    mod out_of_sight;

    pub behind_a_call = behind_a_call tail / [0-9]
    tail = "-" " "* behind_a_call
    pub after_a_blank = " "* after_a_blank "!" / [0-9]
    pub before_a_matcher = #left(before_a_matcher "-" before_a_matcher #call(|_, at| Some(((), at)))) / [0-9]
>}

fn main() {}
