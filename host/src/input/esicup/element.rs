//! An XML element whose faults name its line.

use std::fmt::Display;

use roxmltree::{Document, Node};

use crate::diagnostic::{Diagnostic, Kind, Result};

/// Namespaces are ignored, as the data sets use more than one.
#[derive(Clone, Copy)]
pub struct Element<'a>(Node<'a, 'a>);

impl<'a> Element<'a> {
    pub fn root(document: &'a Document<'a>) -> Self {
        Self(document.root_element())
    }

    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub fn text(self) -> String {
        let texts = self.0.descendants().filter(Node::is_text).filter_map(|node| node.text());
        texts.collect::<String>().trim().to_owned()
    }

    pub fn children(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.elements().filter(move |child| child.name() == name)
    }

    /// The one child of this name.
    pub fn child(self, name: &'static str) -> Result<Self> {
        let mut found = self.children(name);
        let first = found.next().ok_or_else(|| self.fault(format!("has no <{name}>")))?;
        match found.next() {
            Some(_) => Err(self.fault(format!("with more than one <{name}> is not supported"))),
            None => Ok(first),
        }
    }

    pub fn refuse_children_except(self, known: &[&str]) -> Result<()> {
        match self.elements().find(|child| !known.contains(&child.name())) {
            Some(child) => Err(child
                .fault(format!("is not supported inside <{}>", self.name()))
                .help(format!("use <{}>", known.join("> and <")))),
            None => Ok(()),
        }
    }

    pub fn attribute(self, name: &str) -> Result<&'a str> {
        let value = self.0.attribute(name).map(str::trim);
        value.ok_or_else(|| self.fault(format!("has no `{name}`")))
    }

    pub fn number(self, name: &str) -> Result<f64> {
        let text = self.attribute(name)?;
        text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
            self.fault(format!("has {name}=\"{text}\", which is not a number"))
                .help("write numbers as in 1234.5")
        })
    }

    pub fn number_or_zero(self, name: &str) -> Result<f64> {
        if self.0.has_attribute(name) { self.number(name) } else { Ok(0.0) }
    }

    pub fn count(self, name: &str) -> Result<u64> {
        match self.number(name)? {
            number if number as u64 as f64 == number => Ok(number as u64),
            number => Err(self.fault(format!("has {name}=\"{number}\", which is not a count"))),
        }
    }

    pub fn fault(self, predicate: impl Display) -> Diagnostic {
        let line = self.0.document().text_pos_at(self.0.range().start).row;
        Diagnostic::new(Kind::Malformed, format!("<{}> {predicate}", self.name())).at_line(line)
    }

    fn elements(self) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }
}
