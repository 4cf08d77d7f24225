//! The record of where each vendored page came from.

use std::collections::BTreeMap;
use std::path::Path;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

use crate::finding::Finding;
use crate::limits::PAGE_BYTES;
use crate::page::given_locale;
use crate::{files, json, text};

/// Its name inside a docs-src folder.
pub(crate) const FILE: &str = "provenance.json";

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Provenance {
    /// By path within docs-src.
    pub(crate) pages: BTreeMap<String, Record>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Record {
    pub(crate) origin: String,
    pub(crate) url: String,
    pub(crate) sha256: String,
    pub(crate) credit: String,
    /// From `vendor --locale`, for a translation that does not name its language.
    #[serde(default, deserialize_with = "locale")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) locale: Option<String>,
}

impl Provenance {
    /// Reads the record of a docs-src folder, which has none until something is vendored.
    pub(crate) fn read(root: &Path) -> Result<Self, Finding> {
        let path = root.join(FILE);
        if !path.exists() {
            return Ok(Self::default());
        }
        let label = files::label(&path);
        let text = text::decode(&label, &files::read(&path, PAGE_BYTES)?)?;
        json::read_versioned(&label, &text, "a record of vendored pages")
    }

    pub(crate) fn locale_of(&self, page: &str) -> Option<&str> {
        self.pages.get(page)?.locale.as_deref()
    }
}

fn locale<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    let tag = Option::<String>::deserialize(deserializer)?;
    let locale = tag.as_deref().map(given_locale).transpose();
    locale.map_err(D::Error::custom)
}
