//! Compiles the grammars that nest, with and without what bounds their time.

use crate::model::corpus::Settings;
use pegwright_compiler::{Options, Rewrite, compile};

/// As it is; remembering from the start; never remembering.
const DISABLED: [&[Rewrite]; 3] = [&[], &[Rewrite::AwaitRepetition], &[Rewrite::MemoiseRetries]];

/// Gives the elements of the test's list.
pub fn add_all(settings: Settings, add_module: &mut dyn FnMut(&str, &str)) -> String {
    let compiled = |source: &str, disabled: &[Rewrite]| {
        let options = Options {
            disabled: disabled.to_vec(),
            ..Options::default()
        };
        compile(
            source
                .parse()
                .expect("grammars are printed as valid tokens"),
            &options,
        )
    };
    let sound = settings
        .nests()
        .filter(|source| compiled(source, &[]).errors.is_empty());
    let mut list = String::new();
    for (index, source) in sound.take(settings.nest_count()).enumerate() {
        let values: &str = if source.contains("#recover") {
            "recover::parse"
        } else {
            "parse"
        };
        list += &format!("({source:?}, [");
        for (number, disabled) in DISABLED.into_iter().enumerate() {
            let name = format!("nest_{index}_variant_{number}");
            add_module(&name, &compiled(&source, disabled).code.to_string());
            list += &format!(
                "[|text, steps| format!(\"{{:?}}\", {name}::parser::{values}(text, steps)), \
                 |text, steps| format!(\"{{:?}}\", {name}::parser::tree::parse(text, \
                 steps).map(|tree| tree.to_string()))],"
            );
        }
        list += "]),\n";
    }
    list
}
