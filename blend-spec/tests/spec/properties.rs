//! Seeded property tests of the formula and page parsers.

use blend_spec::{Formula, Table};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::{WIN32, first_constant, read, sdk_api};

fn term() -> impl Strategy<Value = String> {
    prop_oneof![1 => "[01]", 6 => "(1 - )?[RGBA](s|d|c|s1)"]
}

fn tuple() -> impl Strategy<Value = Vec<String>> {
    let min = (term(), term()).prop_map(|(left, right)| format!("min({left}, {right})"));
    prop::collection::vec(prop_oneof![3 => term(), 1 => min], 4)
}

/// Bits of markup and formula, which reach deeper than random characters would.
fn fragments() -> impl Strategy<Value = String> {
    let known = "(|)|,|-|*|=|1|0.5|As|ₛ|f|min(| where |\n|\n\n|\n- |<sub>|</span>|<dt>|<!--|```|### -field D3DBLEND_X|}|&#0;|\u{202e}|，| ";
    let fragment = prop_oneof![9 => select(known.split('|').collect::<Vec<_>>()).prop_map(str::to_owned), 1 => "\\PC"];
    prop::collection::vec(fragment, 0..12).prop_map(|fragments| fragments.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_formula_is_read_back_from_its_spelling(components in tuple()) {
        let formula: Formula = format!("({})", components.join(", ")).parse()?;
        prop_assert_eq!(formula.to_string().parse(), Ok(formula));
    }

    #[test]
    fn the_order_of_a_minimum_means_nothing(left in term(), right in term()) {
        let parse = |left, right| format!("(min({left}, {right}), 0, 0, 0)").parse::<Formula>();
        prop_assert_eq!(parse(&left, &right)?, parse(&right, &left)?);
    }

    #[test]
    fn typography_does_not_change_a_tuple(
        components in tuple(),
        separator in select(&[", ", ",", " ", ",\n", "&nbsp;"][..]),
        minus in select(&[" - ", "-", " – ", "\u{a0}−\u{a0}", "\n- ", "\n    - ", " \\- "][..]),
        subscript in select(&["s", "ₛ", "<sub>s</sub>", "\\_s"][..]),
    ) {
        let written: Vec<_> = components.iter().map(|text| text.replace('s', subscript).replace(" - ", minus)).collect();
        let page = sdk_api("D3D12_BLEND", &[("NEW:90", &format!("The factor is ({}).", written.join(separator)))]);
        prop_assert_eq!(first_constant(&[page]).formula, Some(format!("({})", components.join(", ")).parse()?));
    }

    #[test]
    fn any_text_is_a_formula_or_an_error(text in fragments()) {
        match format!("(0, 0, 0, {text})").parse::<Formula>() {
            Ok(formula) => prop_assert_eq!(formula.to_string().parse(), Ok(formula)),
            Err(error) => prop_assert!(error.to_string().contains("formula")),
        }
    }

    #[test]
    fn a_damaged_page_gives_a_clean_table_or_an_error_with_its_line(place: Index, cut in 0..20_usize, text in fragments()) {
        let page = crate::support::lf(WIN32);
        let start = page.floor_char_boundary(place.index(page.len()));
        let damaged = [&page[..start], &text, &page[page.floor_char_boundary(start + cut)..]].concat();
        match read(&[&damaged]) {
            Ok(table) => {
                let has_bidi = table.to_json().contains('\u{202e}');
                prop_assert!(!has_bidi);
                prop_assert_eq!(Table::from_json(&table.to_json())?, table);
            }
            Err(error) => {
                let line: usize = error.split(':').nth(1).unwrap_or_default().parse()?;
                prop_assert!(error.starts_with("a:") && (1..=damaged.lines().count()).contains(&line), "{}", error);
            }
        }
    }
}
