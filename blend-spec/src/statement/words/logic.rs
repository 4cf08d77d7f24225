//! A logic operation in words: what is done to the target.
//!
//! The sdk-api pages' copies and their "reverse" and "invert" gates are not read. Their words do
//! not say which side is copied or inverted.

use super::sentence::Sentence;
use crate::{Formula, Logic};

/// Each phrase comes before the target, and means a formula.
const VERBS: &[(&str, &str)] = &[
    ("clear|clears", "0"),
    ("set|sets", "1"),
    ("invert|inverts", "~d"),
    ("no operation is? performed? on", "d"),
];
const GATES: &[(&str, &str)] = &[
    ("AND", "s & d"),
    ("NAND", "~(s & d)"),
    ("OR", "s | d"),
    ("NOR", "~(s | d)"),
    ("XOR", "s ^ d"),
    ("exclusive OR", "s ^ d"),
    ("equal|equivalence|XNOR", "~(s ^ d)"),
];

pub(super) fn read(mut sentence: Sentence<'_>) -> Option<Logic> {
    let formula = sentence.choose(VERBS).or_else(|| {
        sentence.expect("performs|applies? a|the? logical|bitwise")?;
        let gate = sentence.choose(GATES)?;
        sentence.expect("operation? on|to").map(|()| gate)
    })?;
    sentence.expect("a|the? render? target|rendertarget|destination")?;
    match formula.parse() {
        Ok(Formula::Logic(logic)) if sentence.is_over() => Some(logic),
        _ => None,
    }
}
