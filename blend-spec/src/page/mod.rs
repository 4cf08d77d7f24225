//! Text to page: which enum it defines, and what it writes about each constant.

mod front_matter;
mod html;
mod identify;
mod markdown;
mod mirror;
mod sdk_api;
mod section;
mod typedef;
mod win32;

use std::collections::BTreeMap;

use front_matter::FrontMatter;
pub(crate) use identify::UNKNOWN_LOCALE;
use markdown::Line;
pub(crate) use section::Prose;
use section::{Section, rejoin};
use typedef::Typedef;

use crate::Origin;
use crate::finding::{Code, Finding, Severity, Stated};
use crate::limits::MARKUP_DEPTH;
use crate::supplement::{KnownEnum, Supplement};

/// One page about one enum.
#[derive(Clone, Debug)]
pub(crate) struct Page {
    pub(crate) subject: KnownEnum,
    pub(crate) kind: PageKind,
    /// The year, month and day of its revision, or zeros.
    pub(crate) date: [u32; 3],
    /// The English description of the enum, which is empty if the page has none.
    pub(crate) description: Stated<String>,
    /// By C name, without `FORCE_DWORD`.
    pub(crate) entries: BTreeMap<String, Entry>,
    pub(crate) findings: Vec<Finding>,
}

/// In order of authority.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PageKind {
    Reference,
    /// With its locale.
    Translation(String),
    Mirror,
}

/// What a page writes about one constant.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) origin: Origin,
    pub(crate) value: Option<Stated<u32>>,
    pub(crate) english: Option<Prose>,
    pub(crate) translated: Option<Prose>,
}

impl Page {
    /// Reads decoded text. It is no page if it does not define one of the supplement's enums.
    pub(crate) fn read(
        file: &str,
        text: &str,
        supplement: &Supplement,
    ) -> Result<Option<Self>, Finding> {
        let refuse =
            |line, cause: String| Finding::error(Code::Layout, &Origin::new(file, line), cause);
        let text = crate::text::clean(text);
        let front = FrontMatter::find(&text);
        let declared = identify::declared_subject(&front, supplement);
        if declared.is_none() && front.is_microsofts() {
            return Ok(None);
        }
        let mut lines = markdown::flatten(&text, front.end).map_err(|line| {
            refuse(
                line,
                format!("the nesting of markup is over the limit of {MARKUP_DEPTH} levels"),
            )
        })?;
        let Some(subject) = declared.or_else(|| identify::shown_subject(&lines, supplement)) else {
            return Ok(None);
        };
        let typedef = typedef::find(&lines, &subject.name);
        if let Some(typedef) = &typedef {
            if !typedef.is_closed {
                let line = lines[typedef.lines.start].number;
                return Err(refuse(
                    line,
                    "the typedef has no `}`; is the file cut short?".to_owned(),
                ));
            }
            lines.drain(typedef.lines.clone());
        }

        let (sections, kind) = read_layout(&lines, subject);
        let Some(first) = sections.first() else {
            let cause = format!(
                "the page of {} describes no constant; is the file cut short?",
                subject.name
            );
            return declared.map_or(Ok(None), |_| Err(refuse(1, cause)));
        };
        let kind = identify::foreign_locale(&front, &sections).map_or(kind, PageKind::Translation);
        let (line, description) = introduction(&lines, subject, first.line, &kind);
        let mut page = Self {
            subject: subject.clone(),
            kind,
            date: front.date(),
            description: Origin::new(file, line).states(description),
            entries: BTreeMap::new(),
            findings: Vec::new(),
        };
        page.add_entries(typedef, sections);
        Ok(Some(page))
    }

    /// A fault stops the build only on a page that the build relies on.
    pub(crate) fn severity(&self) -> Severity {
        match self.kind {
            PageKind::Reference => Severity::Error,
            _ => Severity::Warning,
        }
    }

    pub(crate) fn origin(&self, line: usize) -> Origin {
        self.description.origin.at(line)
    }

    fn add_entries(&mut self, typedef: Option<Typedef>, sections: Vec<Section>) {
        let mut values = BTreeMap::new();
        let has_typedef = typedef.is_some();
        let mut undescribed = BTreeMap::new();
        for member in typedef.into_iter().flat_map(|typedef| typedef.members) {
            if self.add_value(&member, &mut values)
                && undescribed
                    .insert(member.name.clone(), member.line)
                    .is_some()
            {
                self.report(
                    Code::Name,
                    member.line,
                    format!("{} is declared twice", member.name),
                );
            }
        }
        let keeps_english = sections
            .iter()
            .flat_map(|section| &section.body)
            .any(|line| line.text != line.english);
        let mut described = BTreeMap::new();
        for section in sections {
            let Section { name, line, .. } = &section;
            self.check_shown_name(&section);
            if !self.add_value(&section, &mut values) {
                continue;
            }
            if let Some(first) = described.insert(name.clone(), *line) {
                self.report(
                    Code::Name,
                    *line,
                    format!("{name} is already described on line {first}"),
                );
                continue;
            }
            if undescribed.remove(name).is_none() && has_typedef {
                self.report(
                    Code::Constants,
                    *line,
                    format!("{name} is described, but is not in the typedef"),
                );
            }
            let is_translation = matches!(self.kind, PageKind::Translation(_));
            let origin = self.origin(*line);
            if let Some(entry) = self.entries.get_mut(name) {
                entry.origin = origin;
                entry.english = (keeps_english || !is_translation)
                    .then(|| Prose::new(&section.body, |line| &line.english));
                entry.translated =
                    is_translation.then(|| Prose::new(&section.body, |line| &line.text));
            }
        }
        for (name, line) in undescribed {
            self.report(
                Code::Constants,
                line,
                format!("{name} is in the typedef, but is not described"),
            );
        }
    }

    /// Makes the entry and records its number. Returns whether the section is a constant at all.
    fn add_value(&mut self, section: &Section, values: &mut BTreeMap<String, u32>) -> bool {
        let Section { name, line, .. } = section;
        let is_legal = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_';
        match self.subject.short_name(name) {
            Some("FORCE_DWORD" | "FORCE_UINT") => return false,
            Some(rest) if rest.chars().all(is_legal) && rest.chars().any(|c| c != '_') => {}
            _ => {
                let rule = format!("{}_ followed by A-Z, 0-9 and _", self.subject.name);
                self.report(
                    Code::Name,
                    *line,
                    format!("`{name}` is not a constant's name, which is {rule}"),
                );
                return false;
            }
        }
        let mut value = None;
        if let Some((text, line)) = &section.value {
            match typedef::evaluate(text, values) {
                None => self.report(
                    Code::Value,
                    *line,
                    format!("the value of {name}, `{text}`, is not an unsigned 32-bit number"),
                ),
                Some(number) => match *values.entry(name.to_lowercase()).or_insert(number) {
                    first if first == number => value = Some(self.origin(*line).states(number)),
                    first => self.report(
                        Code::Value,
                        *line,
                        format!("{name} is {number} here, but {first} above"),
                    ),
                },
            }
        }
        let new = Entry {
            origin: self.origin(*line),
            value: None,
            english: None,
            translated: None,
        };
        let entry = self.entries.entry(name.clone()).or_insert(new);
        entry.value = entry.value.take().or(value);
        true
    }

    fn check_shown_name(&mut self, section: &Section) {
        let Section {
            name,
            shown_name,
            line,
            ..
        } = section;
        if !rejoin(shown_name).eq_ignore_ascii_case(name) {
            self.report(
                Code::DamagedName,
                *line,
                format!("{name} is shown as `{shown_name}`"),
            );
        }
    }

    fn report(&mut self, code: Code, line: usize, message: String) {
        self.findings
            .push(self.severity().finding(code, &self.origin(line), message));
    }
}

/// Only Microsoft's two source layouts make a reference page.
fn read_layout(lines: &[Line], subject: &KnownEnum) -> (Vec<Section>, PageKind) {
    let source_layouts = [sdk_api::sections(lines), win32::sections(lines, subject)];
    match source_layouts
        .into_iter()
        .find(|sections| !sections.is_empty())
    {
        Some(sections) => (sections, PageKind::Reference),
        None => (mirror::sections(lines, subject), PageKind::Mirror),
    }
}

/// The line and the English text of the first prose between the title and the line `end`.
fn introduction(
    lines: &[Line],
    subject: &KnownEnum,
    end: usize,
    kind: &PageKind,
) -> (usize, String) {
    let lines = &lines[..lines.partition_point(|line| line.number < end)];
    let is_title = |line: &Line| {
        line.text.contains(&subject.name)
            && (line.heading.is_some() || line.text.split(' ').count() <= 3)
    };
    let below_title = &lines[lines
        .iter()
        .rposition(is_title)
        .map_or(0, |title| title + 1)..];
    let is_prose = |line: &&Line| {
        line.heading.is_none() && !["Syntax", "Constants"].contains(&line.text.as_str())
    };
    let prose: Vec<Line> = below_title
        .iter()
        .skip_while(|line| !is_prose(line))
        .take_while(is_prose)
        .cloned()
        .collect();
    let is_english = !matches!(kind, PageKind::Translation(_))
        || prose.iter().any(|line| line.text != line.english);
    let prose = Prose::new(&prose, |line| &line.english);
    (
        prose.line(0),
        if is_english {
            prose.text
        } else {
            String::new()
        },
    )
}
