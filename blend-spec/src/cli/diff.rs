//! `blend-spec diff`.

use std::path::Path;

use super::changes::Diff;
use super::inputs::{self, Naming};
use super::{Failure, Options, Report, docs_src};
use crate::finding::Severity;
use crate::page_set::Demand;
use crate::{Table, files, json, text};

/// The size of a saved table, in bytes.
const TABLE_BYTES: usize = 64 << 20;

pub(super) fn run(old: &Path, new: &Path, options: &Options) -> Result<Report, Failure> {
    let tables = [load(old, options)?, load(new, options)?];
    let diff = Diff::new(
        &tables[0],
        &tables[1],
        docs_src::is_docs_src(old) && docs_src::is_docs_src(new),
    );
    if diff.compared.is_empty() {
        return Err(Failure::new(&format!(
            "{} and {} have no enum in common",
            old.display(),
            new.display()
        )));
    }
    Ok(Report::success(if options.json {
        json::versioned(&diff)
    } else {
        diff.to_string()
    }))
}

fn load(path: &Path, options: &Options) -> Result<Table, Failure> {
    if path.is_dir() {
        let (set, _) = inputs::load(&[path.to_owned()], Naming::FromHere, options)?;
        return inputs::sound_table(&set, Demand::Consistent);
    }
    // Read once, since the path can be a pipe.
    let (label, bytes) = (files::label(path), files::read(path, TABLE_BYTES)?);
    let (text, damage) = text::decode_lossily(&bytes);
    if damage.is_none()
        && text
            .trim_start()
            .strip_prefix('{')
            .is_some_and(|rest| rest.trim_start().starts_with('"'))
    {
        return Ok(json::read(&label, &text)?);
    }
    let mut set = inputs::empty_set(Naming::FromHere, options)?;
    set.add(&label, &bytes, Severity::Error);
    inputs::sound_table(&set, Demand::Consistent)
}
