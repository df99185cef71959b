pegwright::grammar! {<
    mod attributes;

    #[quite]
    pub misspelt = "a"
    #[describe]
    pub undescribed = "e"
    #[trace]
    pub misplaced = "b"
    #[ignore_actions]
    pub not_an_include = "c"
    #[override]
    pub nothing_earlier = "d"
    #[memo]
>}

pegwright::grammar! {<
    mod misplaced;

    { #[pure] println!(); }
    {{ #[pure] static TABLE: u8 = 0; }}

    #[pure]
    start = letter<{ TABLE }>
    letter<#[pure] n: u8> = "a"|n|
>}

fn main() {}
