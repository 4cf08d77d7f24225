//! Finds the formula of a logic operation in English prose.

use super::{Found, groups, operation, unanimous};
use crate::formula::parse::{Expression, Parser};
use crate::formula::reduce;
use crate::formula::token::Token;
use crate::{Formula, FormulaError};

pub(super) fn find(tokens: &[Token<'_>]) -> Option<Found> {
    operation::equations(tokens, logic)
        .or_else(|| {
            let groups = groups(tokens).into_iter().map(|group| &tokens[group]);
            let formulas = groups.filter(|group| {
                group.get(1).is_some_and(is_operand) || group.iter().any(is_bitwise)
            });
            unanimous(formulas.map(|group| (group[0].offset, parenthesised(group))))
        })
        .or_else(|| {
            let cause = "a logic operation stands in parentheses or after `=`, as in (s & ~d)";
            let sign = tokens.iter().find(|token| is_bitwise(token))?;
            Some((sign.offset, Err(FormulaError::Malformed(cause.to_owned()))))
        })
}

/// Reads `(s & d)`, and `(s, then a gloss in words)`.
pub(super) fn parenthesised(group: &[Token<'_>]) -> Result<Formula, FormulaError> {
    let mut parser = Parser::new(&group[1..]);
    let expression = parser.expression()?;
    let is_gloss =
        |token: &Token<'_>| !is_operand(token) && (token.is_word() || token.is_any(&[",", ":"]));
    match parser.rest() {
        [gloss @ .., last] if last.is(")") && gloss.iter().all(is_gloss) => logic(&expression),
        _ => Err(parser.unexpected("an operator or `)`")),
    }
}

pub(super) fn is_operand(token: &Token<'_>) -> bool {
    token.is_any(&["s", "d"]) || token.is_number()
}

pub(super) fn is_bitwise(token: &Token<'_>) -> bool {
    token.is_any(&["~", "&", "|", "^"])
}

fn logic(expression: &Expression) -> Result<Formula, FormulaError> {
    reduce::logic(expression).map(Formula::Logic)
}
