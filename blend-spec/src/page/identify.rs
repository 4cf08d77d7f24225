//! Tells from its content which enum a page defines, and in which language.

use super::front_matter::FrontMatter;
use super::lines::Line;
use super::section::{Section, rejoin};
use super::{sdk_api, typedef};
use crate::supplement::{KnownEnum, Supplement};
use crate::text::identifiers;

/// BCP 47's tag for a language that is not known.
pub(crate) const UNKNOWN_LOCALE: &str = "und";

/// The enum that the metadata names as the page's subject.
pub(super) fn declared_subject<'a>(
    front: &FrontMatter<'_>,
    supplement: &'a Supplement,
) -> Option<&'a KnownEnum> {
    let last_word =
        |key| supplement.find(identifiers(front.get(key)?).last()?.trim_start_matches('_'));
    last_word("uid")
        .or_else(|| last_word("api_name"))
        .or_else(|| titled(front.get("title")?, supplement))
}

/// The enum that a page without metadata declares, has as its title, or lists the fields of.
pub(super) fn shown_subject<'a>(
    lines: &[Line],
    supplement: &'a Supplement,
) -> Option<&'a KnownEnum> {
    let declared = || {
        lines
            .iter()
            .find_map(|line| supplement.find(typedef::declared_name(line)?))
    };
    let fields = || supplement.owner(lines.iter().find_map(sdk_api::field)?);
    // Site chrome can list the titles of other pages, so a title needs a constant to match.
    let title = || {
        let owner = lines
            .iter()
            .find_map(|line| supplement.owner(identifiers(&line.text).next()?))?;
        let is_title = |line: &Line| {
            titled(&line.text, supplement).is_some_and(|known| known.name == owner.name)
        };
        lines.iter().any(is_title).then_some(owner)
    };
    fields().or_else(declared).or_else(title)
}

/// The page's locale, such as `de-DE`, unless it is English.
pub(super) fn foreign_locale(front: &FrontMatter<'_>, sections: &[Section]) -> Option<String> {
    let declared = ["ms.contentlocale", "ms.locale", "locale"]
        .iter()
        .find_map(|key| front.get(key));
    match declared.and_then(canonical_locale) {
        Some(locale) => (locale.split('-').next() != Some("en")).then_some(locale),
        None => looks_translated(sections).then(|| UNKNOWN_LOCALE.to_owned()),
    }
}

/// A title is the name and some language's "enumeration", before any parenthesis.
fn titled<'a>(title: &str, supplement: &'a Supplement) -> Option<&'a KnownEnum> {
    let title = rejoin(&title.split(['(', '（', '|']).next()?.replace('\\', ""));
    let known = identifiers(&title).find_map(|word| supplement.find(word))?;
    let rest = title.replacen(&known.name, "", 1).to_lowercase();
    let rest = rest.trim_matches([' ', '-']);
    let is_one_word = !rest.contains(' ') && (rest.contains("enum") || !rest.is_ascii());
    (rest.is_empty() || rest == "enumerated type" || is_one_word).then_some(known)
}

fn canonical_locale(tag: &str) -> Option<String> {
    let parts = tag.split(['-', '_']).enumerate().map(|(place, part)| {
        let is_valid =
            (2..=8).contains(&part.len()) && part.chars().all(|c| c.is_ascii_alphanumeric());
        is_valid.then(|| match (place, part.len()) {
            (1.., 2) => part.to_ascii_uppercase(),
            (1.., 4) => part[..1].to_ascii_uppercase() + &part[1..].to_ascii_lowercase(),
            _ => part.to_ascii_lowercase(),
        })
    });
    Some(parts.take(4).collect::<Option<Vec<_>>>()?.join("-"))
}

/// Keeps a translation that lost its metadata from passing for an English page.
fn looks_translated(sections: &[Section]) -> bool {
    const ENGLISH: [&str; 7] = ["the", "is", "of", "and", "this", "with", "from"];
    // Formulas alone are in no language, so a verdict takes some amount of prose.
    const ENOUGH_WORDS: usize = 20;
    let (mut english, mut foreign, mut foreign_words) = (0, 0, 0);
    for Section { body, .. } in sections {
        if body.iter().any(|line| line.text != line.english) {
            return true;
        }
        let words = || {
            body.iter()
                .flat_map(|line| line.text.split(|c: char| !c.is_alphabetic()))
        };
        if words().any(|word| ENGLISH.iter().any(|known| word.eq_ignore_ascii_case(known))) {
            english += 1;
        } else if let count @ 2.. = words().map(weight).sum::<usize>() {
            foreign += 1;
            foreign_words += count;
        }
    }
    foreign > english && foreign_words >= ENOUGH_WORDS
}

/// About how many words of prose a run of letters is. Some scripts have no spaces.
fn weight(letters: &str) -> usize {
    usize::from(letters.len() > 3) + letters.chars().filter(|c| !c.is_ascii()).count() / 3
}
