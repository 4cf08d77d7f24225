//! Flattens markdown and its HTML into lines of plain text, which every layout is read from.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::html::{self, Piece};
use crate::limits::MARKUP_DEPTH;
use crate::text::{LineIndex, clean};

/// A line as a reader sees it.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    /// Its line in the file.
    pub(super) number: usize,
    pub(super) text: String,
    /// The same line with a translation's side-by-side English in place of the translated text.
    pub(super) english: String,
    pub(super) anchors: Vec<String>,
    pub(super) heading: Option<usize>,
    /// It stands in a `<dt>`.
    pub(super) is_term: bool,
    pub(super) starts_paragraph: bool,
}

/// Flattens `text` from the byte `start`. The error is the line where nesting passes its limit.
pub(super) fn flatten(text: &str, start: usize) -> Result<Vec<Line>, usize> {
    let index = LineIndex::new(text);
    let mut writer = Writer::default();
    let mut block: Option<(usize, String)> = None;
    for (event, range) in Parser::new_ext(&text[start..], Options::ENABLE_TABLES).into_offset_iter()
    {
        let range = range.start + start..range.end + start;
        writer.number = index.line(range.start);
        match event {
            // A tag or a comment can span the lines of a block.
            Event::Html(html) => block
                .get_or_insert((writer.number, String::new()))
                .1
                .push_str(&html),
            Event::End(TagEnd::HtmlBlock) => {
                let (number, html) = block.take().unwrap_or_default();
                writer.html(&html, number)?;
                writer.depth -= 1;
                writer.end_paragraph();
            }
            event => writer.event(event, text, range)?,
        }
        writer.check_depth()?;
    }
    writer.end_paragraph();
    Ok(writer.lines)
}

/// Which of a translation's two languages the text is in.
#[derive(Clone, Copy, Default, PartialEq)]
enum Side {
    #[default]
    Both,
    Translated,
    English,
}

#[derive(Default)]
struct Writer {
    lines: Vec<Line>,
    line: Line,
    number: usize,
    in_paragraph: bool,
    heading: Option<usize>,
    in_term: bool,
    /// The element whose content is not shown, such as `script`.
    hidden: Option<String>,
    /// The open spans.
    sides: Vec<Side>,
    depth: usize,
    html_depth: usize,
    /// For each open emphasis, whether its stars are multiplication signs.
    products: Vec<bool>,
}

impl Writer {
    fn event(&mut self, event: Event<'_>, source: &str, range: Range<usize>) -> Result<(), usize> {
        match event {
            Event::Start(tag) => {
                self.depth += 1;
                self.start(&tag, &source[..range.start], &source[range]);
            }
            Event::End(tag) => {
                self.depth -= 1;
                self.end(tag);
            }
            Event::Text(text) | Event::Code(text) => {
                for line in text.split_inclusive('\n') {
                    self.push(line);
                    if line.ends_with('\n') {
                        self.end_line();
                        self.number += 1;
                    }
                }
            }
            Event::InlineHtml(html) => self.html(&html, self.number)?,
            Event::SoftBreak | Event::HardBreak => self.end_line(),
            _ => self.end_paragraph(),
        }
        Ok(())
    }

    fn start(&mut self, tag: &Tag<'_>, before: &str, source: &str) {
        match tag {
            Tag::Emphasis => {
                let is_product = source.starts_with('*')
                    && (before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')')
                        || before.ends_with("</sub>"));
                self.products.push(is_product);
                if is_product {
                    self.push("*");
                }
            }
            Tag::Item if self.continues_sentence(before) => {
                // A formula wrapped before its minus looks like a list, so the marker is text.
                self.in_paragraph = true;
                self.push(source.split_whitespace().next().unwrap_or_default());
                self.push(" ");
            }
            Tag::Heading { level, .. } => {
                self.end_paragraph();
                self.heading = Some(*level as usize);
            }
            Tag::Paragraph if !self.line.text.is_empty() && self.line.number == self.number => {}
            Tag::Strong | Tag::Link { .. } | Tag::Image { .. } => {}
            _ => self.end_paragraph(),
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis => {
                if self.products.pop() == Some(true) {
                    self.push("*");
                }
            }
            TagEnd::Strong | TagEnd::Link | TagEnd::Image => {}
            _ => {
                self.end_paragraph();
                self.heading = None;
                self.sides.clear();
            }
        }
    }

    fn continues_sentence(&self, before: &str) -> bool {
        self.lines.last().is_some_and(|last| {
            last.number + 1 == self.number
                && last.heading.is_none()
                && !last.text.ends_with(['.', ':', '!', '?', '。', '：'])
                && !before.ends_with("\n\n")
        })
    }

    fn html(&mut self, html: &str, first_line: usize) -> Result<(), usize> {
        let index = LineIndex::new(html);
        for (offset, piece) in html::pieces(html) {
            self.number = first_line + index.line(offset) - 1;
            match piece {
                Piece::Text("\n") => self.end_line(),
                Piece::Text(text) => self.push(&html::unescape(text)),
                Piece::Tag(tag) => self.tag(&tag),
                Piece::Comment => {}
            }
            self.check_depth()?;
        }
        Ok(())
    }

    fn tag(&mut self, tag: &html::Tag<'_>) {
        let name = tag.name.as_str();
        if self.hidden.is_some() {
            self.hidden.take_if(|hidden| tag.closes && hidden == name);
            return;
        }
        match (name, tag.closes) {
            ("script" | "style", false) => self.hidden = Some(name.to_owned()),
            ("span", false) => self.sides.push(if tag.attributes.contains("sxs-lookup") {
                Side::English
            } else if tag.attribute("data-ttu-id").is_some() {
                Side::Translated
            } else {
                self.side()
            }),
            ("span", true) => drop(self.sides.pop()),
            ("sup", false) => self.push("^"),
            ("br", _) => self.end_line(),
            ("dt" | "dd", _) => {
                self.end_paragraph();
                self.in_term = name == "dt" && !tag.closes;
            }
            ("h1" | "h2" | "h3" | "h4" | "h5" | "h6", _) => {
                self.end_paragraph();
                self.heading = name[1..].parse().ok().filter(|_| !tag.closes);
            }
            ("div" | "dl" | "ul" | "ol" | "table" | "blockquote", _) => {
                self.end_paragraph();
                self.html_depth =
                    self.html_depth
                        .saturating_add_signed(if tag.closes { -1 } else { 1 });
            }
            ("p" | "li" | "td" | "th" | "pre" | "title", _) => self.end_paragraph(),
            _ => {}
        }
        if let Some(anchor) = tag.attribute("id").or(tag.attribute("name")) {
            self.line.anchors.push(anchor.to_owned());
        }
    }

    fn check_depth(&self) -> Result<(), usize> {
        match self.depth + self.html_depth + self.sides.len() > MARKUP_DEPTH {
            true => Err(self.number),
            false => Ok(()),
        }
    }

    fn side(&self) -> Side {
        self.sides.last().copied().unwrap_or_default()
    }

    fn push(&mut self, text: &str) {
        if self.hidden.is_some() {
            return;
        }
        let text = clean(text);
        if self.line.number == 0 && !text.trim().is_empty() {
            self.line.number = self.number;
        }
        if self.side() != Side::English {
            self.line.text.push_str(&text);
        }
        if self.side() != Side::Translated {
            self.line.english.push_str(&text);
        }
    }

    fn end_line(&mut self) {
        if self.line.number == 0 {
            // Anchors on a line of their own belong to the text that follows.
            self.line.text.clear();
            self.line.english.clear();
            return;
        }
        let squeeze = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        let line = std::mem::take(&mut self.line);
        self.lines.push(Line {
            text: squeeze(&line.text),
            english: squeeze(&line.english),
            heading: self.heading,
            is_term: self.in_term,
            starts_paragraph: !self.in_paragraph,
            ..line
        });
        self.in_paragraph = true;
    }

    fn end_paragraph(&mut self) {
        self.end_line();
        self.in_paragraph = false;
    }
}
