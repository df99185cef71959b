pegwright::grammar! {<
    mod types;

    pub wrong_value -> u32 = digits:$[0-9]+ { digits }
    pub wrong_label -> u32 = digits:[0-9]+ { digits }
    pub after_question_mark -> u32 = [0-9]+ { text().parse::<u8>()? }
    pub predicate = digit:[0-9] &{ digit }
    pub without_action -> u32 = [0-9]+
>}

fn main() {}
