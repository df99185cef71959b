pegwright::grammar! {<
    mod unsound;

    pub behind_a_reference -> u8 = . { let check = &mut |n: u8| { if n > 1 { error("big") } }; check(2); 1 }
    pub in_a_macro -> Vec<u8> = . { vec![Some(1).unwrap_or_else(|| fail("none"))] }
    pub formatted -> u8 = c:. { error("no {}", c, c) }
    pub in_a_matcher -> u8 = #call(if offset() > 0 { error("late") } else { |_, _| None })
    pub opaque -> impl std::fmt::Debug = . { 5 }
    #[cfg(unix, windows)]
    pub both = .
>}

fn main() {}
