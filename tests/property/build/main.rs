//! Compiles every grammar of the corpus in several ways, for the tests to include.

mod driver;
// The tests use the rest of it.
#[allow(dead_code)]
#[path = "../src/model/mod.rs"]
mod model;
mod nests;
mod variant;

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::model::corpus::{COUNT_VARIABLE, SEED_VARIABLE, Settings};
use crate::model::print;
use pegwright_compiler::{Options, compile};
use variant::Variant;

fn main() {
    println!("cargo::rerun-if-env-changed={SEED_VARIABLE}");
    println!("cargo::rerun-if-env-changed={COUNT_VARIABLE}");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let settings = Settings::from_environment();

    let (mut modules, mut grammars, mut tables) = (String::new(), String::new(), String::new());
    let mut feeds = String::new();
    // A file each, so that an error from rustc names the grammar at fault.
    let mut add_module = |name: &str, contents: &str| {
        write(&folder, name, contents);
        modules +=
            &format!("mod {name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\")); }}\n");
    };
    for (index, sample) in settings.samples().enumerate() {
        grammars += "&[";
        let source = print::source(&sample.grammar);
        for (number, variant) in Variant::all_for(index).iter().enumerate() {
            let name = format!("grammar_{index}_variant_{number}");
            let derive: &str = if driver::is_cloneable(&sample, variant) {
                "#[derive(Clone)] "
            } else {
                ""
            };
            let source: String = format!("{derive}{source}");
            let driver: String = driver::source(&sample, variant);
            // One variant also streams, unless the grammar is refused for that.
            let streaming = (number == Variant::streaming_for(index)).then(|| {
                try_module(
                    &format!("#[with(stream)] {source}"),
                    &(driver.clone() + &driver::feed(&sample.grammar)),
                    variant,
                )
            });
            if let Some(Ok(contents)) = streaming {
                add_module(&name, &contents);
                feeds += &format!("({index}, {number}, {name}::feed),");
            } else {
                let is_refusal = |message: &String| message.contains("a stream");
                assert!(
                    streaming.and_then(Result::err).iter().all(is_refusal),
                    "{source}"
                );
                add_module(&name, &module(&source, &driver, variant));
            }
            let Variant {
                description, memo, ..
            } = variant;
            grammars += &format!(
                "Variant {{ description: {description:?}, memo: {memo}, call: {name}::call }},"
            );
        }
        grammars += "],\n";
    }
    for (index, table) in settings.tables().enumerate() {
        tables += "&[";
        for (number, variant) in Variant::all_for(index).iter().enumerate() {
            let name = format!("table_{index}_variant_{number}");
            add_module(&name, &module(&table.source(), "", variant));
            tables += &format!(
                "({:?}, |text| {name}::parser::parse(text).ok()),",
                variant.description
            );
        }
        tables += "],\n";
    }
    let nests: String = nests::add_all(settings, &mut add_module);
    let index = format!(
        "use pegwright_property::Variant;
        use pegwright_property::model::corpus::Settings;
        {modules}
        pub const SETTINGS: Settings = {settings:?};
        pub const VARIANTS: &[&[Variant]] = &[{grammars}];
        pub const FEEDS: &[(usize, usize, pegwright_property::streamed::Feed)] = &[{feeds}];
        pub const NESTS: &[(&str, [[fn(&str, u64) -> String; 2]; 3])] = &[{nests}];
        pub const TABLE_VARIANTS: &[&[(&str, fn(&str) -> Option<String>)]] = &[{tables}];"
    );
    write(&folder, "compiled", &index);
}

fn write(folder: &Path, name: &str, contents: &str) {
    fs::write(folder.join(format!("{name}.rs")), contents).expect("OUT_DIR is writable");
}

fn module(source: &str, driver: &str, variant: &Variant) -> String {
    try_module(source, driver, variant).unwrap_or_else(|message| {
        for line in format!("{source}\nrefused: {message}").lines() {
            println!("cargo::error={line}");
        }
        String::new()
    })
}

/// Gives the first error of a grammar that is refused.
fn try_module(source: &str, driver: &str, variant: &Variant) -> Result<String, String> {
    let attribute = if variant.memo { "#[memo] " } else { "" };
    let source = attribute.to_string() + source;
    let options = Options {
        disabled: variant.disabled.clone(),
        ..Options::default()
    };
    let output = compile(
        source
            .parse()
            .expect("grammars are printed as valid tokens"),
        &options,
    );
    if let Some(report) = output.errors.first() {
        return Err(report.message.clone());
    }
    let comment: String = source.lines().map(|line| format!("// {line}\n")).collect();
    let code: String = output.code.to_string();
    Ok(format!(
        "{comment}{driver}\n{}{code}\n",
        driver::shows(&code)
    ))
}
