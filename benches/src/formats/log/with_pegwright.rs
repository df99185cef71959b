use std::ops::Range;

pegwright::grammar! {<
    #[with(search)]
    mod failure;

    failure -> () = "ERROR [" [a-z]+ "] code=" [0-9]+
>}

pegwright::grammar! {<
    #[with(search)]
    mod client;

    client -> () = "client=" [0-9]+ ("." [0-9]+)|3|
>}

pub fn failures(log: &str) -> Option<Vec<Range<usize>>> {
    failure::search::find_iter(log)
        .map(|found| Some(found.ok()?.range()))
        .collect()
}

pub fn clients(log: &str) -> Option<Vec<Range<usize>>> {
    client::search::find_iter(log)
        .map(|found| Some(found.ok()?.range()))
        .collect()
}
