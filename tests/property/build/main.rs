//! Compiles every grammar of the corpus in several ways, for the tests to include.

mod driver;
// The tests use the rest of it.
#[allow(dead_code)]
#[path = "../src/model/mod.rs"]
mod model;
mod variant;

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::model::corpus::{COUNT_VARIABLE, SEED_VARIABLE, Sample, Settings};
use crate::model::print;
use pegwright_compiler::{Options, compile};
use variant::Variant;

fn main() {
    println!("cargo::rerun-if-env-changed={SEED_VARIABLE}");
    println!("cargo::rerun-if-env-changed={COUNT_VARIABLE}");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let settings = Settings::from_environment();

    let (mut modules, mut table) = (String::new(), String::new());
    for (index, sample) in settings.samples().enumerate() {
        table += "&[";
        for (number, variant) in Variant::all_for(index).iter().enumerate() {
            // A file each, so that an error from rustc names the grammar at fault.
            let name = format!("grammar_{index}_variant_{number}");
            write(&folder, &name, &module(&sample, variant));
            modules += &format!(
                "mod {name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\")); }}\n"
            );
            let Variant {
                description, memo, ..
            } = variant;
            table += &format!(
                "Variant {{ description: {description:?}, memo: {memo}, call: {name}::call }},"
            );
        }
        table += "],\n";
    }
    let index = format!(
        "use pegwright_property::Variant;
        use pegwright_property::model::corpus::Settings;
        {modules}
        pub const SETTINGS: Settings = {settings:?};
        pub const VARIANTS: &[&[Variant]] = &[{table}];"
    );
    write(&folder, "compiled", &index);
}

fn write(folder: &Path, name: &str, contents: &str) {
    fs::write(folder.join(format!("{name}.rs")), contents).expect("OUT_DIR is writable");
}

fn module(sample: &Sample, variant: &Variant) -> String {
    let attribute = if variant.memo { "#[memo] " } else { "" };
    let source = attribute.to_string() + &print::source(&sample.grammar);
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
        for line in source
            .lines()
            .chain([format!("refused: {}", report.message).as_str()])
        {
            println!("cargo::error={line}");
        }
    }
    let comment: String = source.lines().map(|line| format!("// {line}\n")).collect();
    format!(
        "{comment}{}\n{}\n",
        driver::source(sample, variant),
        output.code
    )
}
