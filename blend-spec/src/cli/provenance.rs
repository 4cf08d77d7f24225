//! The record of where each vendored page came from.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::Failure;
use crate::json::{self, FORMAT_VERSION, Version, unknown_version};
use crate::limits::PAGE_BYTES;
use crate::page::{Page, PageKind};
use crate::{files, text};

/// Its name inside a docs-src folder.
pub(super) const FILE: &str = "provenance.json";

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Provenance {
    /// By path within docs-src.
    pub(super) pages: BTreeMap<String, Record>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Record {
    origin: String,
    url: String,
    sha256: String,
    credit: String,
}

impl Provenance {
    /// Reads the record of a docs-src folder, which has none until something is vendored.
    pub(super) fn read(root: &Path) -> Result<Self, Failure> {
        let path = root.join(FILE);
        if !path.exists() {
            return Ok(Self::default());
        }
        let label = files::label(&path);
        let text = text::decode(&label, &files::read(&path, PAGE_BYTES)?)?;
        let refuse = |cause: String| Failure::new(&format!("{label}: {cause}"));
        let invalid = |error: serde_json::Error| refuse(error.to_string());
        let Version { format_version } = serde_json::from_str(&text).map_err(invalid)?;
        match unknown_version(format_version, FORMAT_VERSION) {
            Some(cause) => Err(refuse(cause)),
            None => serde_json::from_str(&text).map_err(invalid),
        }
    }

    pub(super) fn to_json(&self) -> String {
        json::versioned(self)
    }
}

impl Record {
    pub(super) fn new(page: &Page, bytes: &[u8], origin: String, credit: Option<&str>) -> Self {
        const MICROSOFT: &str =
            "© Microsoft, CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/)";
        let credit = match (credit, &page.kind) {
            (Some(credit), _) => credit.to_owned(),
            (None, PageKind::Mirror) => {
                format!("A third party's copy of a page that is {MICROSOFT}")
            }
            (None, _) => MICROSOFT.to_owned(),
        };
        let sha256 = Sha256::digest(bytes)
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        Self {
            origin,
            url: page.subject.url.clone(),
            sha256,
            credit,
        }
    }
}
