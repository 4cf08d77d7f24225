//! Takes from the spec table what `blend-core` does not publish: OpenGL's names, and the
//! descriptions of the advanced equations.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use blend_spec::unstable::EnumKind;

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(blend_docs_src::ROOT);
    println!("cargo::rerun-if-changed={}", root.display());

    let table = blend_spec::build_table(root)?;
    let advanced = (table.rest.enums.iter())
        .filter(|owner| owner.kind == EnumKind::Advanced)
        .flat_map(|owner| &owner.constants);
    let names: Vec<(u32, &str)> = (table.opengl.iter())
        .map(|it| (it.value, it.name.as_str()))
        .chain(advanced.clone().map(|it| (it.value, it.name.as_str())))
        .collect();
    let descriptions = Vec::from_iter(advanced.map(|it| (it.value, &it.description)));

    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("opengl_names.rs"), format!("&{names:?}"))?;
    fs::write(folder.join("advanced.rs"), format!("&{descriptions:?}"))?;
    Ok(())
}
