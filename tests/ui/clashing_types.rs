pegwright::grammar! {<
    mod addresses;

    tail = (group ":" group) / quad "."
    group = [0-9a-f]+
    quad -> [u8; 4] = bytes:octet|4, "."| { [bytes[0], bytes[1], bytes[2], bytes[3]] }
    octet -> u8 = [0-9]+ { text().parse()? }

    pub discarded -> () = octet / "x"
    pub text = $(octet / "x")
>}

fn main() {
    let (_, _, tail) = addresses::parse("").unwrap();
    println!("{tail}");
}
