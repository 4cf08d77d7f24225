//! Takes OpenGL's names from the spec table, since `blend-core` publishes only their numbers.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(blend_docs_src::ROOT);
    let supplement = root.join("supplement.toml");
    println!("cargo::rerun-if-changed={}", supplement.display());

    let table = blend_spec::build_table(root)?;
    let names: Vec<(u32, &str)> = (table.opengl.iter())
        .map(|constant| (constant.value, constant.name.as_str()))
        .collect();
    let file = Path::new(&env::var("OUT_DIR")?).join("opengl_names.rs");
    Ok(fs::write(file, format!("&{names:?}"))?)
}
