pegwright::grammar! {<
    #[with(stream)]
    mod deciding(names: &mut Vec<String>);

    line = word:word &{ word > 0 } "!" !{ names.is_empty() }
    word -> usize = [a-z]+ { names.push(text().into()); names.len() }
>}

pegwright::grammar! {<
    #[with(stream)]
    mod matching;

    { static COUNT: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0); }

    line -> () = #call(|_, at| Some(((), at + 1))) .|{ COUNT.load(std::sync::atomic::Ordering::Relaxed) }| {}
>}

pegwright::grammar! { #[with(stream)] mod tokens for [char]; one = . }

pegwright::grammar! { #[with(stream)] mod opaque(test: impl Fn() -> bool); one = . }

pegwright::grammar! { #[with(stream)] mod keeping(all: &mut Vec<&'input str>); one = . { all.push(text()); } }

pegwright::grammar! {<
    #[with(stream)]
    mod initialized(count: &mut usize);

    { let number: usize = *count; }

    one = . &{ number > 0 }
>}

pegwright::grammar! { #[limits(record = 10)] mod whole; one = . }

fn main() {}
