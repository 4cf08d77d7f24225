//! Reads any bytes as a formula, as a page, and as a description in each kind of page.

#![no_main]

use std::sync::LazyLock;

use blend_spec::{Formula, Table, read_table};

/// Only the list of enums: parsing the rest for each input would take most of the time.
static SUPPLEMENT: LazyLock<&str> = LazyLock::new(|| {
    let (enums, _) = blend_docs_src::SUPPLEMENT.split_once("[[gap]]").unwrap();
    enums
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check(&[("page", bytes)]);
    let Ok(text) = str::from_utf8(bytes) else {
        return;
    };
    if let Ok(formula) = text.parse::<Formula>() {
        assert_eq!(formula.to_string().parse(), Ok(formula));
    }
    let (name, formula) = [
        ("D3DBLEND", "(f, f, f, 1) where f = As"),
        ("D3DBLENDOP", "Result = Source + Destination"),
        ("D3D12_LOGIC_OP", "(s & d)"),
    ][bytes.len() % 3];
    let page = |locale, text| {
        format!("---\nUID: {name}\nlocale: {locale}\n---\n### -field {name}_A:1\n{text}")
    };
    check(&[("english", page("en", text).as_bytes())]);
    check(&[
        ("english", page("en", formula).as_bytes()),
        ("translation", page("de", text).as_bytes()),
    ]);
});

fn check(pages: &[(&str, &[u8])]) {
    match read_table(&SUPPLEMENT, pages) {
        Ok(table) => assert_eq!(Table::from_json(&table.to_json()).unwrap(), table),
        Err(error) => assert!(
            pages
                .iter()
                .any(|(file, _)| error.to_string().starts_with(file))
        ),
    }
}
