//! Finds the formula of a comparison function in English prose.

use super::{Found, unanimous};
use crate::FormulaError;
use crate::formula::comparison::Comparison;
use crate::formula::token::Token;
use crate::meaning::Meaning;

/// The formula runs from an `=` to the end of its sentence.
pub(super) fn find(tokens: &[Token<'_>]) -> Option<Found<Meaning>> {
    let formulas = tokens.split(Token::ends_sentence).filter_map(|sentence| {
        let at = sentence.iter().position(|token| token.is("="))?;
        let formula = Comparison::parse(&sentence[at + 1..]);
        Some((sentence[at].offset, formula.map(Meaning::Comparison)))
    });
    unanimous(formulas).or_else(|| {
        let cause = "a comparison stands after `=`, as in Result = value < reference";
        let is_sign = |token: &&Token<'_>| Comparison::of_sign(token.text).is_some();
        let sign = tokens.iter().find(is_sign)?;
        Some((sign.offset, Err(FormulaError::Malformed(cause.to_owned()))))
    })
}
