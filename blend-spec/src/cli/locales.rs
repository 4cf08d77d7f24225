//! Names the language of the incoming translations that do not name it themselves.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::print_aside;
use crate::page::{Page, PageKind, UNKNOWN_LOCALE};
use crate::page_set::PageSet;
use crate::provenance::{Provenance, Record};

/// Reads each such page again in the locale of the flag, or else in the one on record.
/// Returns those locales by file.
pub(super) fn assign(
    incoming: &mut PageSet,
    flag: Option<&str>,
    provenance: &Provenance,
    paths: &[PathBuf],
) -> BTreeMap<String, String> {
    let mut locales = BTreeMap::new();
    for page in &mut incoming.pages {
        let file = page.file().to_owned();
        let bytes = &incoming.sources[&file];
        let locale =
            flag.or_else(|| provenance.recall_locale(&Record::new(page, bytes, paths, None)));
        if let Some(locale) = locale
            && let Ok(Some(again)) = Page::decode(&file, bytes, &incoming.supplement, Some(locale))
            && again.kind != page.kind
        {
            if flag.is_none() {
                print_aside(&format!(
                    "note: {file} is taken as {locale}, as before; --locale names another language\n"
                ));
            }
            *page = again;
            locales.insert(file, locale.to_owned());
        } else if page.kind == PageKind::Translation(UNKNOWN_LOCALE.to_owned()) {
            print_aside(&format!(
                "warning: {file} does not name its language, so its descriptions are left out; \
                 name it with --locale\n"
            ));
        }
    }
    if flag.is_some() && locales.is_empty() {
        print_aside(
            "warning: --locale was not used: each page is in English or names its language\n",
        );
    }
    locales
}
