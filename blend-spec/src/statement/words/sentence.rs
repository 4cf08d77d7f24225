//! Matches phrases against the front of a sentence.

use crate::formula::token::Token;

/// The words of a sentence that have not been read.
#[derive(Clone, Copy)]
pub(super) struct Sentence<'a>(&'a [Token<'a>]);

impl<'a> Sentence<'a> {
    pub(super) fn new(words: &'a [Token<'a>]) -> Self {
        Self(words)
    }

    pub(super) fn offset(self) -> Option<usize> {
        self.0.first().map(|word| word.offset)
    }

    pub(super) fn is_over(self) -> bool {
        self.0.is_empty()
    }

    /// Skips a phrase if all of it comes next. In `the? red|green`, the first word is optional and
    /// the second is either.
    pub(super) fn eat(&mut self, phrase: &str) -> bool {
        let mut rest = *self;
        let fits = phrase.split(' ').all(|slot| {
            let choices = slot.trim_end_matches('?');
            rest.eat_if(|word| choices.split('|').any(|choice| word.is(choice)))
                || slot.ends_with('?')
        });
        if fits {
            *self = rest;
        }
        fits
    }

    pub(super) fn eat_if(&mut self, accept: impl Fn(&Token<'a>) -> bool) -> bool {
        let fits = self.0.first().is_some_and(accept);
        if fits {
            self.0 = &self.0[1..];
        }
        fits
    }

    pub(super) fn eat_any(&mut self, phrases: &[&str]) -> bool {
        phrases.iter().any(|phrase| self.eat(phrase))
    }

    /// Skips the words by which a description refers to its own constant.
    pub(super) fn eat_subject(&mut self) -> bool {
        self.eat_any(&["it", "this blend? mode|factor|option|options|flag|value?"])
    }

    /// Skips a phrase that must come next.
    pub(super) fn expect(&mut self, phrase: &str) -> Option<()> {
        self.eat(phrase).then_some(())
    }

    /// Skips the first of these phrases that comes next, and gives its meaning.
    pub(super) fn choose<T: Copy>(&mut self, meanings: &[(&str, T)]) -> Option<T> {
        let found = meanings.iter().find(|(phrase, _)| self.eat(phrase));
        found.map(|&(_, meaning)| meaning)
    }
}
