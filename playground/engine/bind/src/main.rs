//! `bind MODULE FOLDER` does what `wasm-bindgen --target web` would, and packs the module.
//!
//! That command must have exactly the version of the engine's library, and this way one lock file
//! holds both. A static host such as GitHub Pages sends gzip at best, which is 200 KB more than xz.

use lzma_rust2::{CheckType, XzOptions, XzWriter};
use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let [module, folder]: [String; 2] = Vec::from_iter(std::env::args().skip(1))
        .try_into()
        .map_err(|_| "usage: bind MODULE FOLDER")?;
    Bindgen::new()
        .input_path(module)
        .out_name("engine")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(&folder)?;

    let mut options = XzOptions::with_preset(6);
    options.set_check_sum_type(CheckType::Crc32);
    let mut packer = XzWriter::new(File::create(format!("{folder}/engine.xz"))?, options)?;
    packer.write_all(&fs::read(format!("{folder}/engine_bg.wasm"))?)?;
    packer.finish()?;
    Ok(())
}
