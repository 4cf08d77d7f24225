//! A blend operation in words: a verb and the two sides.

use super::sentence::Sentence;
use crate::formula::token::Token;
use crate::{Input, Operation};

/// The sdk-api pages number the sides.
const SIDES: &[(&str, Input)] = &[
    ("source 1", Input::Source),
    ("source 2", Input::Destination),
    ("the? source", Input::Source),
    ("the? destination", Input::Destination),
];

pub(super) fn read(mut sentence: Sentence<'_>) -> Option<Operation> {
    let operation = if sentence.eat("add|adds") {
        sides(&mut sentence, "and|to").map(|_| Operation::Sum)
    } else if sentence.eat("subtract|subtracts") {
        difference(&mut sentence)
    } else {
        sentence.eat("find|finds|take|takes");
        let extreme = sentence.choose(&[
            ("the? minimum|smaller of", Operation::Minimum),
            ("the? maximum|larger of", Operation::Maximum),
        ])?;
        sides(&mut sentence, "and").map(|_| extreme)
    };
    operation.filter(|_| sentence.is_over())
}

/// Finds a subtraction of the numbered sides, whatever words stand around it, and its offset.
pub(crate) fn subtraction_among_words(tokens: &[Token<'_>]) -> Option<(usize, Operation)> {
    (0..tokens.len()).find_map(|at| {
        let mut rest = Sentence::new(&tokens[at..]);
        rest.expect("subtract")?;
        rest.clone().expect("source 1|2 from source 1|2")?;
        Some((tokens[at].offset, difference(&mut rest)?))
    })
}

fn difference(sentence: &mut Sentence<'_>) -> Option<Operation> {
    Some(match sides(sentence, "from")? {
        Input::Source => Operation::DestinationMinusSource,
        _ => Operation::SourceMinusDestination,
    })
}

/// Reads both sides with a word between them, and gives the first.
fn sides(sentence: &mut Sentence<'_>, between: &str) -> Option<Input> {
    let first = sentence.choose(SIDES)?;
    sentence.expect(between)?;
    (sentence.choose(SIDES)? != first).then_some(first)
}
