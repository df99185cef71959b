pegwright::grammar! {<
    mod parameters;

    pub too_few = list<digit>
    pub none_given = list
    pub none_taken = digit<"a">
    pub bare_value = indented<2>
    pub bare_name = indented<digit>
    pub braced_expression = list<{ digit }, ",">
    pub outer_label = first:. list<(next:. &{ next == first }), ",">

    list<item, separator> = item|.., separator|
    indented<width: usize> = " "|width| digit
    digit = [0-9]
    calls_a_value<width: usize> = width
    higher_order<item> = item<"a">
>}

fn main() {}
