//! What changed between two tables, in meaning and in wording.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::Serialize;

use super::counted;
use crate::{Constant, Enum, Origin, Table, text};

/// What changed between two tables.
#[derive(Default, Serialize)]
pub(super) struct Diff {
    /// Whether any change breaks users of `blend-core`.
    breaking: bool,
    meaning: Vec<Change>,
    wording: Vec<Change>,
    pub(super) compared: Vec<String>,
    only_in_old: Vec<String>,
    only_in_new: Vec<String>,
}

#[derive(Serialize)]
struct Change {
    /// The C name of the constant or the enum.
    name: String,
    /// `enum`, `constant`, `value`, `formula`, `availability`, `description` or `translation`.
    fact: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    locale: Option<String>,
    old: Option<String>,
    new: Option<String>,
    breaking: bool,
    /// On the new side, unless the fact was removed.
    origin: Origin,
}

impl Diff {
    /// Unless both tables are `whole`, an enum on one side alone is no change: its page was not given.
    pub(super) fn new(old: &Table, new: &Table, whole: bool) -> Self {
        let mut diff = Self::default();
        for pair in paired(&old.enums, &new.enums, |definition| &definition.name) {
            match pair {
                Pair::Both(old, new) => diff.compare_enums(old, new),
                Pair::Old(old) if whole => diff.meaning.extend(
                    Change::of(&old.name, "enum", Some(&old.name), None, &old.origin)
                        .map(Change::breaking),
                ),
                Pair::New(new) if whole => diff.meaning.extend(Change::of(
                    &new.name,
                    "enum",
                    None,
                    Some(&new.name),
                    &new.origin,
                )),
                Pair::Old(old) => diff.only_in_old.push(old.name.clone()),
                Pair::New(new) => diff.only_in_new.push(new.name.clone()),
            }
        }
        diff.breaking = diff.meaning.iter().any(|change| change.breaking);
        diff
    }

    fn compare_enums(&mut self, old: &Enum, new: &Enum) {
        self.compared.push(new.name.clone());
        self.wording.extend(Change::of(
            &new.name,
            "description",
            Some(&old.description),
            Some(&new.description),
            &new.origin,
        ));
        let summary = |constant: &Constant| match &constant.formula {
            Some(formula) => format!("{}, {formula}", constant.value),
            None => constant.value.to_string(),
        };
        for pair in paired(&old.constants, &new.constants, |constant| &constant.name) {
            match pair {
                Pair::Both(old, new) => self.compare_constants(old, new),
                Pair::Old(old) => self.meaning.extend(
                    Change::of(
                        &old.name,
                        "constant",
                        Some(summary(old)),
                        None,
                        &old.origins.name,
                    )
                    .map(Change::breaking),
                ),
                Pair::New(new) => self.meaning.extend(Change::of(
                    &new.name,
                    "constant",
                    None,
                    Some(summary(new)),
                    &new.origins.name,
                )),
            }
        }
    }

    fn compare_constants(&mut self, old: &Constant, new: &Constant) {
        let Constant { name, origins, .. } = new;
        let described = origins.description.as_ref().unwrap_or(&origins.name);
        self.meaning.extend(
            Change::of(
                name,
                "value",
                Some(old.value),
                Some(new.value),
                &origins.value,
            )
            .map(Change::breaking),
        );
        // A translation that keeps no English states neither a formula nor limits.
        let both_english = old.origins.description.is_some() && origins.description.is_some();
        if both_english || (old.formula.is_some() && new.formula.is_some()) {
            let origin = origins.formula.as_ref().unwrap_or(described);
            let change = Change::of(
                name,
                "formula",
                old.formula.as_ref(),
                new.formula.as_ref(),
                origin,
            );
            self.meaning.extend(change.map(|change| Change {
                breaking: old.formula.is_some(),
                ..change
            }));
        }
        if both_english {
            // The other limits are advice; this one makes the library refuse a state.
            let breaking = new.availability.source_only && !old.availability.source_only;
            let change = Change::of(
                name,
                "availability",
                Some(&old.availability),
                Some(&new.availability),
                described,
            );
            self.meaning
                .extend(change.map(|change| Change { breaking, ..change }));
        }
        self.wording.extend(Change::of(
            name,
            "description",
            Some(&old.description),
            Some(&new.description),
            described,
        ));
        for locale in old
            .translations
            .keys()
            .chain(new.translations.keys())
            .collect::<BTreeSet<_>>()
        {
            let origin = origins.translations.get(locale).unwrap_or(&origins.name);
            let change = Change::of(
                name,
                "translation",
                old.translations.get(locale),
                new.translations.get(locale),
                origin,
            );
            self.wording.extend(change.map(|change| Change {
                locale: Some(locale.clone()),
                ..change
            }));
        }
    }
}

impl Change {
    fn of<T: ToString>(
        name: &str,
        fact: &'static str,
        old: Option<T>,
        new: Option<T>,
        origin: &Origin,
    ) -> Option<Self> {
        let [old, new] = [old, new].map(|side| side.map(|side| side.to_string()));
        // Where paragraphs break is layout, not wording.
        let words = |side: &Option<String>| side.as_ref().map(|text| text.replace("\n\n", " "));
        (words(&old) != words(&new)).then(|| Self {
            name: name.to_owned(),
            fact,
            locale: None,
            old,
            new,
            breaking: false,
            origin: origin.clone(),
        })
    }

    fn breaking(self) -> Self {
        Self {
            breaking: true,
            ..self
        }
    }
}

impl fmt::Display for Diff {
    /// Wording comes first, so that meaning is what stays on the screen.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (title, changes) in [("Wording", &self.wording), ("Meaning", &self.meaning)] {
            if !changes.is_empty() {
                writeln!(f, "{title}")?;
                changes.iter().try_for_each(|change| change.fmt(f))?;
                writeln!(f)?;
            }
        }
        for (side, names) in [("old", &self.only_in_old), ("new", &self.only_in_new)] {
            if !names.is_empty() {
                writeln!(
                    f,
                    "Not compared, as only the {side} side defines them: {}",
                    names.join(", ")
                )?;
            }
        }
        let meaning = match self.meaning.iter().filter(|change| change.breaking).count() {
            _ if self.meaning.is_empty() => "no change of meaning".to_owned(),
            0 => format!(
                "{} of meaning, compatible for users of blend-core",
                counted(self.meaning.len(), "change")
            ),
            breaking => format!(
                "{} of meaning, {breaking} breaking for users of blend-core",
                counted(self.meaning.len(), "change")
            ),
        };
        writeln!(
            f,
            "{}: {meaning}; {} of wording",
            counted(self.compared.len(), "enum"),
            counted(self.wording.len(), "change")
        )
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            name, fact, origin, ..
        } = self;
        let locale = self
            .locale
            .as_ref()
            .map(|locale| format!("{locale} "))
            .unwrap_or_default();
        let verb = match (&self.old, &self.new) {
            (None, _) => "added",
            (_, None) => "removed",
            _ => "changed",
        };
        let mark = if self.breaking { ", BREAKING" } else { "" };
        writeln!(f, "  {name}: {locale}{fact} {verb}{mark}  ({origin})")?;
        for (sign, side) in [('-', &self.old), ('+', &self.new)] {
            if let Some(side) = side {
                writeln!(f, "    {sign} {}", text::clean(side).replace("\n\n", " "))?;
            }
        }
        Ok(())
    }
}

enum Pair<'a, T> {
    Old(&'a T),
    New(&'a T),
    Both(&'a T, &'a T),
}

/// Matches items by name, in the old order and then the new.
fn paired<'a, T>(old: &'a [T], new: &'a [T], name: fn(&T) -> &String) -> Vec<Pair<'a, T>> {
    let mut unmatched: BTreeMap<_, _> = new.iter().map(|item| (name(item), item)).collect();
    let mut pairs: Vec<_> = old
        .iter()
        .map(|old| {
            unmatched
                .remove(name(old))
                .map_or(Pair::Old(old), |new| Pair::Both(old, new))
        })
        .collect();
    pairs.extend(
        new.iter()
            .filter(|new| unmatched.contains_key(name(new)))
            .map(Pair::New),
    );
    pairs
}
