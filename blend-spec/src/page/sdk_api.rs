//! The layout of the sdk-api repository: a `### -field NAME:value` heading a constant.

use super::markdown::Line;
use super::section::{self, Section};

pub(super) fn sections(lines: &[Line]) -> Vec<Section> {
    let head = |line: &Line| Some(Section::new(field(line)?, line.number));
    section::split(lines, head, |line| {
        line.heading.is_some_and(|level| level <= 3)
    })
}

/// What follows `-field` in a heading.
pub(super) fn field(line: &Line) -> Option<&str> {
    line.heading?;
    line.english.strip_prefix("-field ")
}
