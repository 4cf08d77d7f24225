//! Copies of the published page: plain text, a scraper's markdown, a table, or saved HTML.

use std::collections::BTreeSet;

use super::lines::Line;
use super::section::{self, Section, rejoin};
use crate::supplement::KnownEnum;
use crate::text::is_identifier_char;

/// Reads lines from which the typedef has been removed.
pub(super) fn sections(lines: &[Line], subject: &KnownEnum) -> Vec<Section> {
    // A wrapped sentence can start with a name too, so names alone on their lines are preferred.
    let heads = lines.iter().filter_map(|line| head(line, subject));
    let (alone, run_in): (Vec<_>, Vec<_>) = heads.partition(|head| head.body.is_empty());
    let runs_in = run_in.len() > alone.len();
    let head = |line: &Line| head(line, subject).filter(|head| runs_in || head.body.is_empty());
    let mut sections = section::split(lines, head, ends_constants);

    // A list of contents names the constants as well, with nothing under them.
    let mut seen = BTreeSet::new();
    sections.retain(|section| !section.body.is_empty() && seen.insert(section.name.clone()));
    sections.iter_mut().for_each(take_value_line);
    sections
}

fn head(line: &Line, subject: &KnownEnum) -> Option<Section> {
    let text = rejoin(&line.text);
    let (name, rest) = text.split_at(text.find(|c| !is_identifier_char(c)).unwrap_or(text.len()));
    subject
        .short_name(name)
        .filter(|short_name| !short_name.is_empty())?;
    let mut section = Section::new(name, line.number);
    let mut rest = rest.trim_start_matches([' ', ':', '=', '-']);
    if let Some((value, after)) = leading_value(rest) {
        section.value = Some((value.to_owned(), line.number));
        rest = after;
    }
    if !rest.is_empty() {
        section.body.push(Line {
            text: rest.to_owned(),
            english: rest.to_owned(),
            ..line.clone()
        });
    }
    Some(section)
}

/// The published sdk-api pages put `Value: 5` under the name, and tables a bare number beside it.
fn take_value_line(section: &mut Section) {
    let Some(line) = section.body.first_mut() else {
        return;
    };
    if let Some((value, rest)) = leading_value(&line.text).filter(|_| section.value.is_none()) {
        section.value = Some((value.to_owned(), line.number));
        line.english = rest.to_owned();
        line.text = line.english.clone();
    }
}

fn leading_value(text: &str) -> Option<(&str, &str)> {
    let labelled = text
        .split_once(':')
        .filter(|(label, _)| label.trim().chars().all(char::is_alphabetic));
    let text = labelled.map_or(text, |(_, value)| value.trim_start());
    let (value, rest) = text.split_once(' ').unwrap_or((text, ""));
    let is_value =
        value.starts_with(|c: char| c.is_ascii_digit()) && !rest.starts_with(['-', '+', '*']);
    is_value.then_some((value.trim_end_matches([',', ':']), rest))
}

fn ends_constants(line: &Line) -> bool {
    let title = line.text.trim_end_matches(':');
    line.heading.is_some()
        || ["Remarks", "Requirements", "See also"]
            .iter()
            .any(|end| title.eq_ignore_ascii_case(end))
}
