//! The supplement: which enums exist, and what their pages leave out or get wrong.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use crate::finding::{Code, Finding, Stated};
use crate::fingerprint::Fingerprint;
use crate::json::{Version, unknown_version};
use crate::text::LineIndex;
use crate::{Api, EnumKind, Formula, OpenGlConstant, Origin};

/// Its name inside a docs-src folder.
pub(crate) const FILE: &str = "supplement.toml";
const FORMAT_VERSION: u32 = 1;

/// The supplement, with its facts keyed by the constant's C name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Supplement {
    /// By API and then by kind.
    pub(crate) enums: Vec<Stated<KnownEnum>>,
    pub(crate) values: BTreeMap<String, Stated<u32>>,
    pub(crate) formulas: BTreeMap<String, Stated<Formula>>,
    pub(crate) errata: BTreeMap<String, Stated<Erratum>>,
    /// The wordings that were held against each constant's formula. Older supplements have no list.
    pub(crate) reviewed: Option<BTreeMap<String, Vec<Fingerprint>>>,
    /// The constants that `blend-core` names.
    pub(crate) required: BTreeMap<String, Stated<Requirement>>,
    pub(crate) opengl: Vec<OpenGlConstant>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct KnownEnum {
    pub(crate) name: String,
    pub(crate) api: Api,
    pub(crate) kind: EnumKind,
    pub(crate) url: String,
}

/// Replaces a formula that a page gives in words, as long as the words say `overrides`.
/// Without `overrides`, it stands in for misleading words that the grammar does not read.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Erratum {
    enums: Vec<String>,
    constant: String,
    pub(crate) overrides: Option<Formula>,
    pub(crate) formula: Formula,
    source: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Requirement {
    pub(crate) enum_name: String,
    /// No other such constant of the enum may have the same formula.
    pub(crate) distinct: bool,
}

impl Supplement {
    pub(crate) fn parse(file: &str, text: &str) -> Result<Self, Finding> {
        let lines = LineIndex::new(text);
        let at = |span: std::ops::Range<usize>| Origin::new(file, lines.line(span.start));
        let invalid =
            |error: toml::de::Error| refuse(&at(error.span().unwrap_or(0..0)), error.message());
        let Version { format_version } = toml::from_str(text).map_err(invalid)?;
        if let Some(cause) = unknown_version(format_version, FORMAT_VERSION) {
            return Err(refuse(&at(0..0), &cause));
        }
        let document: Document = toml::from_str(text).map_err(invalid)?;

        let mut supplement = Self::default();
        for known in document.enums {
            supplement.add_enum(at(known.span()).states(known.into_inner()))?;
        }
        let enums = &supplement.enums;
        for gap in document.gaps {
            cited(&at(gap.source.span()), gap.source.get_ref())?;
            for (name, value) in gap.values {
                let value = at(value.span()).states(value.into_inner());
                spread(&mut supplement.values, enums, &gap.enums, &name, &value)?;
            }
            for (name, formula) in gap.formulas {
                let formula = at(formula.span()).states(formula.into_inner());
                spread(&mut supplement.formulas, enums, &gap.enums, &name, &formula)?;
            }
        }
        for erratum in document.errata {
            let erratum = at(erratum.span()).states(erratum.into_inner());
            let Erratum {
                enums: owners,
                constant,
                source,
                ..
            } = &erratum.fact;
            cited(&erratum.origin, source)?;
            spread(&mut supplement.errata, enums, owners, constant, &erratum)?;
            if erratum.fact.overrides.is_none() {
                let formula = erratum.origin.clone().states(erratum.fact.formula.clone());
                spread(&mut supplement.formulas, enums, owners, constant, &formula)?;
            }
        }
        for group in document.required {
            for (owner, name) in group
                .enums
                .iter()
                .flat_map(|owner| group.constants.iter().map(move |name| (owner, name)))
            {
                let requirement = Requirement {
                    enum_name: owner.clone(),
                    distinct: group.distinct,
                };
                let requirement = at(name.span()).states(requirement);
                spread(
                    &mut supplement.required,
                    enums,
                    std::slice::from_ref(owner),
                    name.get_ref(),
                    &requirement,
                )?;
            }
        }
        if let Some(opengl) = document.opengl {
            cited(&at(opengl.source.span()), opengl.source.get_ref())?;
            for row in opengl.constants {
                let origin = at(row.span());
                let (name, value, formula) = row.into_inner();
                supplement.opengl.push(OpenGlConstant {
                    name,
                    value,
                    formula,
                    origin,
                });
            }
        }
        if let Some(reviewed) = document.reviewed {
            let mut by_name = BTreeMap::new();
            for (name, fingerprints) in reviewed {
                if supplement.owner(&name).is_none() {
                    let cause = format!("{name} is not the full name of a constant of `enums`");
                    return Err(refuse(&at(fingerprints.span()), &cause));
                }
                by_name.insert(name, fingerprints.into_inner());
            }
            supplement.reviewed = Some(by_name);
        }
        Ok(supplement)
    }

    pub(crate) fn reviews_of(&self, constant: &str) -> &[Fingerprint] {
        let reviews = self.reviewed.as_ref().and_then(|all| all.get(constant));
        reviews.map_or(&[], Vec::as_slice)
    }

    pub(crate) fn has_reviewed(&self, constant: &str, wording: Fingerprint) -> bool {
        self.reviews_of(constant).contains(&wording)
    }

    /// The enum of this name.
    pub(crate) fn find(&self, name: &str) -> Option<&KnownEnum> {
        self.enums
            .iter()
            .map(|known| &known.fact)
            .find(|known| known.name == name)
    }

    /// The enum that a constant belongs to: `D3D11_BLEND_OP_ADD` is no `D3D11_BLEND`.
    pub(crate) fn owner(&self, constant: &str) -> Option<&KnownEnum> {
        let enums = self.enums.iter().map(|known| &known.fact);
        enums
            .filter(|known| known.short_name(constant).is_some())
            .max_by_key(|known| known.name.len())
    }

    fn add_enum(&mut self, known: Stated<KnownEnum>) -> Result<(), Finding> {
        let key = |known: &Stated<KnownEnum>| (known.fact.api, known.fact.kind);
        match (
            self.enums.binary_search_by_key(&key(&known), key),
            self.find(&known.fact.name),
        ) {
            (Err(place), None) => {
                self.enums.insert(place, known);
                Ok(())
            }
            _ => Err(refuse(
                &known.origin,
                "another enum has this name, or this API and kind",
            )),
        }
    }
}

impl KnownEnum {
    /// What follows the enum's name and an underscore in a constant's name.
    pub(crate) fn short_name<'a>(&self, constant: &'a str) -> Option<&'a str> {
        constant.strip_prefix(&self.name)?.strip_prefix('_')
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(rename = "format_version")]
    _version: u32,
    enums: Vec<Spanned<KnownEnum>>,
    #[serde(default, rename = "gap")]
    gaps: Vec<Gap>,
    #[serde(default, rename = "erratum")]
    errata: Vec<Spanned<Erratum>>,
    #[serde(default)]
    required: Vec<Required>,
    reviewed: Option<BTreeMap<String, Spanned<Vec<Fingerprint>>>>,
    opengl: Option<OpenGl>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Gap {
    enums: Vec<String>,
    source: Spanned<String>,
    #[serde(default)]
    values: BTreeMap<String, Spanned<u32>>,
    #[serde(default)]
    formulas: BTreeMap<String, Spanned<Formula>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Required {
    enums: Vec<String>,
    constants: Vec<Spanned<String>>,
    #[serde(default)]
    distinct: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OpenGl {
    source: Spanned<String>,
    constants: Vec<Spanned<(String, u32, Formula)>>,
}

/// Records one fact for the constant of this short name in each of `owners`.
fn spread<T: Clone>(
    facts: &mut BTreeMap<String, Stated<T>>,
    enums: &[Stated<KnownEnum>],
    owners: &[String],
    short_name: &str,
    fact: &Stated<T>,
) -> Result<(), Finding> {
    for owner in owners {
        if !enums.iter().any(|known| known.fact.name == *owner) {
            return Err(refuse(
                &fact.origin,
                &format!("{owner} is not listed in `enums`"),
            ));
        }
        let name = format!("{owner}_{short_name}");
        if let Some(earlier) = facts.insert(name.clone(), fact.clone()) {
            return Err(refuse(
                &fact.origin,
                &format!("{name} is also given at {}", earlier.origin),
            ));
        }
    }
    Ok(())
}

fn cited(origin: &Origin, source: &str) -> Result<(), Finding> {
    match source.trim() {
        "" => Err(refuse(
            origin,
            "`source` must cite where the facts come from",
        )),
        _ => Ok(()),
    }
}

fn refuse(origin: &Origin, cause: &str) -> Finding {
    Finding::error(Code::Supplement, origin, cause)
}
