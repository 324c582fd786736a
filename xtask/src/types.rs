//! `types FOLDER` writes the TypeScript types of everything that crosses between Rust and
//! JavaScript, the default options and the order of phases, so that the page has no copy of them.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: types FOLDER")?);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("types.d.ts"), fondant::wasm::typescript())?;
    fs::write(folder.join("default-options.json"), fondant::wasm::default_options()?)?;
    fs::write(folder.join("phases.json"), fondant::wasm::phases())?;
    Ok(())
}
