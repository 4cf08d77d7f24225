//! A comparison function in words: when a pixel passes.

use super::sentence::Sentence;
use crate::formula::comparison::Comparison;

/// A phrase comes before the shorter ones that it starts with.
const RELATIONS: &[(&str, &str)] = &[
    ("is less|smaller than or equal to", "<="),
    ("is greater|larger than or equal to", ">="),
    ("is less|smaller than", "<"),
    ("is greater|larger than", ">"),
    ("is not equal to", "!="),
    ("does not equal", "!="),
    ("is equal to", "=="),
    ("equals", "=="),
];

pub(super) fn read(mut sentence: Sentence<'_>) -> Option<Comparison> {
    let fixed = sentence.choose(&[
        ("always pass|passes the? test?", Comparison::ALWAYS),
        ("always fail|fails the? test?", Comparison::NEVER),
        ("never pass|passes the? test?", Comparison::NEVER),
    ]);
    let comparison = fixed.or_else(|| {
        sentence.expect("accept|accepts|pass|passes the|a new? pixel if|when its value")?;
        let sign = sentence.choose(RELATIONS)?;
        let others = ["the value of the current pixel", "the reference value?"];
        Comparison::of_sign(sign).filter(|_| sentence.eat_any(&others))
    });
    comparison.filter(|_| sentence.is_over())
}
