//! Prints `blend.h`: cbindgen's declarations, then the constants that come from tables.

mod constants;

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;

use cbindgen::ItemType::{self, Constants, Enums, Functions, OpaqueItems, Structs, Typedefs};
use cbindgen::{Builder, Config};

fn main() -> Result<(), Box<dyn Error>> {
    let table = blend_spec::build_table(blend_docs_src::ROOT.as_ref())?;
    let mut out = io::stdout().lock();
    write!(out, "{}", include_str!("preamble.h"))?;
    // cbindgen would put the constants first, and a reader wants the functions.
    declare(
        &mut out,
        &[Enums, Structs, OpaqueItems, Typedefs, Functions],
    )?;
    declare(&mut out, &[Constants])?;
    constants::library(&mut out)?;
    constants::formats(&mut out)?;
    constants::direct3d(&mut out, &table)?;
    constants::opengl(&mut out, &table)?;
    Ok(writeln!(out, "\n#endif // BLEND_H")?)
}

fn declare(out: &mut impl Write, items: &[ItemType]) -> Result<(), Box<dyn Error>> {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut config = Config::from_file(package.join("header/cbindgen.toml"))?;
    config.export.item_types = items.to_vec();
    let builder = Builder::new().with_config(config);
    let mut text = Vec::new();
    builder
        .with_src(package.join("src/lib.rs"))
        .generate()?
        .write(&mut text);
    Ok(writeln!(out, "\n{}", str::from_utf8(&text)?.trim())?)
}
