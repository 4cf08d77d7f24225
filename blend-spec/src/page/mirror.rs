//! Copies of the published page: plain text, a scraper's markdown, a table, or saved HTML.

use std::collections::BTreeSet;

use super::lines::Line;
use super::section::{self, Section, rejoin};
use crate::supplement::KnownEnum;
use crate::text::is_identifier_char;

/// Reads lines from which the typedef, which declares the constants `declared`, has been removed.
pub(super) fn sections(lines: &[Line], subject: &KnownEnum, declared: &[Section]) -> Vec<Section> {
    let names = Names {
        subject,
        declared: declared.iter().map(|member| member.name.as_str()).collect(),
    };
    let lines: Vec<Line> = lines.iter().flat_map(|line| names.rows(line)).collect();

    // A wrapped sentence can start with a name too, so names alone on their lines are preferred.
    let heads = lines.iter().filter_map(|line| names.head(line));
    let (alone, run_in): (Vec<_>, Vec<_>) = heads.partition(|head| head.body.is_empty());
    let runs_in = run_in.len() > alone.len();
    let head = |line: &Line| {
        names
            .head(line)
            .filter(|head| runs_in || head.body.is_empty())
    };
    let mut sections = section::split(&lines, head, ends_constants);

    // A list of contents names the constants as well, with nothing under them.
    let mut seen = BTreeSet::new();
    sections.retain(|section| !section.body.is_empty() && seen.insert(section.name.clone()));
    sections.iter_mut().for_each(take_value_line);
    sections
}

/// Cuts the last description at the title that follows it, which plain text shows only by its shape.
pub(super) fn end_at_foreign_title(last: &mut Section) {
    let is_title = |text: &str| {
        text.split(' ').count() <= 3 && text.chars().all(|c| c.is_alphabetic() || c == ' ')
    };
    let ends_here = |pair: &[Line]| pair[0].text.ends_with(['.', '。']) && is_title(&pair[1].text);
    if let Some(before) = last.body.windows(2).position(ends_here) {
        last.body.truncate(before + 1);
    }
}

struct Names<'a> {
    subject: &'a KnownEnum,
    declared: BTreeSet<&'a str>,
}

impl Names<'_> {
    /// Parts the rows of a table that were copied as one line, and drops the bars around each.
    fn rows(&self, line: &Line) -> Vec<Line> {
        let text = line.text.as_str();
        let names = text.match_indices(self.subject.prefix()).map(|(at, _)| at);
        let names: Vec<usize> = names.chain([text.len()]).collect();
        let starts_row = |pair: &&[usize]| {
            let rest = self.split_name(&text[pair[0]..pair[1]]);
            rest.and_then(|(_, rest)| leading_value(rest.trim_start()))
                .is_some_and(|value| value.label.is_some())
        };
        let starts = names.windows(2).filter(starts_row).map(|pair| pair[0]);
        let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([text.len()]).collect();
        let rows = bounds
            .windows(2)
            .map(|pair| text[pair[0]..pair[1]].trim_matches([' ', '|', '•']))
            .filter(|row| !row.is_empty());
        rows.map(|row| match row == text {
            true => line.clone(),
            false => line.with_text(row),
        })
        .collect()
    }

    fn head(&self, line: &Line) -> Option<Section> {
        let text = rejoin(&line.text);
        let (name, rest) = self.split_name(&text)?;
        let mut section = Section::new(name, line.number);
        let rest = rest.trim_start_matches([' ', ':', '=', '-', '|']);
        let rest = take_value(&mut section, rest, line.number);
        if !rest.is_empty() {
            section.body.push(line.with_text(rest));
        }
        Some(section)
    }

    /// The name that some text starts with, and the rest, which can be run in: `…_ONEValue: 2`.
    fn split_name<'t>(&self, text: &'t str) -> Option<(&'t str, &'t str)> {
        let is_lower_latin = |c: char| c.is_lowercase() && c < '\u{250}';
        let is_in_name = |c: char| is_identifier_char(c) && !is_lower_latin(c);
        let end = text.find(|c| !is_in_name(c)).unwrap_or(text.len());
        let (name, rest) = text.split_at(end);
        let takes_a_capital = rest.starts_with(is_lower_latin)
            && name.ends_with(char::is_uppercase)
            && !self.declared.contains(name);
        let (name, rest) = text.split_at(end - usize::from(takes_a_capital));
        let short_name = self.subject.short_name(name)?;
        (!short_name.is_empty()).then_some((name, rest))
    }
}

/// The published sdk-api pages put `Value: 5` under the name, and tables a bare number beside it.
fn take_value_line(section: &mut Section) {
    if let (None, Some(line)) = (&section.value, section.body.first().cloned()) {
        let rest = take_value(section, &line.text, line.number);
        if section.value.is_some() {
            section.body[0] = line.with_text(rest);
        }
    }
}

/// Moves the number that some text starts with, if any, into the section. Returns the rest.
fn take_value<'t>(section: &mut Section, text: &'t str, line: usize) -> &'t str {
    let Some(Value {
        label,
        number,
        rest,
    }) = leading_value(text)
    else {
        return text;
    };
    section.value = Some((number.to_owned(), line));
    section.has_foreign_label = label.is_some_and(|label| {
        let label = label.to_lowercase();
        let english = ["value", "number", "hex", "decimal"];
        !label.split(' ').any(|word| english.contains(&word))
    });
    rest.trim_start_matches([' ', '|'])
}

struct Value<'t> {
    /// Some language's "Value".
    label: Option<&'t str>,
    number: &'t str,
    rest: &'t str,
}

fn leading_value(text: &str) -> Option<Value<'_>> {
    let is_label = |label: &str| {
        label.split(' ').count() <= 2 && label.chars().all(|c| c.is_alphabetic() || c == ' ')
    };
    let (label, text) = match text.split_once([':', '：']) {
        Some((label, text)) if is_label(label.trim()) => (Some(label.trim()), text.trim_start()),
        _ => (None, text),
    };
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let mut next = after_digits.chars();
    // `2The` is run together, but `2UL` and `0x2` are numbers.
    let is_run_in = match (next.next(), next.next()) {
        (Some(first), _) if !first.is_ascii() => label.is_some(),
        (Some('A'..='W' | 'Y' | 'Z'), Some(second)) => label.is_some() && second.is_lowercase(),
        _ => false,
    };
    let (number, rest) = match is_run_in {
        true => text.split_at(text.len() - after_digits.len()),
        false => text.split_once(' ').unwrap_or((text, "")),
    };
    let is_value =
        number.starts_with(|c: char| c.is_ascii_digit()) && !rest.starts_with(['-', '+', '*']);
    is_value.then_some(Value {
        label: label.filter(|label| !label.is_empty()),
        number: number.trim_end_matches([',', ':']),
        rest,
    })
}

fn ends_constants(line: &Line) -> bool {
    let title = line.text.trim_end_matches(':');
    line.heading.is_some()
        || ["Remarks", "Requirements", "See also"]
            .iter()
            .any(|end| title.eq_ignore_ascii_case(end))
}
