//! Selectors, as far as they can apply to a still picture.

use std::collections::HashMap;

use super::MAX_NESTING;
use super::syntax::{bracketed, function, name, split, unquoted, words};

/// States that a still picture is never in, and the pseudo-elements that have one colon.
const NEVER: &str = "hover active focus focus-within focus-visible target visited checked disabled \
    enabled host before after first-line first-letter";
const MAX_STEPS: usize = 32;
/// Specificity, with ids above classes above tags.
const WEIGHTS: [u64; 3] = [1 << 40, 1 << 20, 1];

/// Each step with the combinator before it: a blank, `>`, `+` or `~`.
pub struct Selector(pub Vec<(char, Vec<Test>)>);

pub enum Test {
    Tag(String),
    Id(String),
    Class(String),
    Attribute {
        space: Space,
        name: String,
        operator: Option<char>,
        value: String,
        ignores_case: bool,
    },
    Nth {
        step: i64,
        first: i64,
        is_from_end: bool,
        is_of_type: bool,
        of: Vec<Selector>,
    },
    Root,
    Empty,
    /// With whether it adds to the specificity.
    Is(Vec<Selector>, bool),
    Not(Vec<Selector>),
    Has(Vec<Selector>),
    /// The element that a `:has()` is tried on.
    Anchor,
    Never,
}

pub enum Space {
    Any,
    Only(Option<String>),
}

#[derive(Clone, Copy)]
pub struct Parser<'a> {
    /// By prefix.
    pub spaces: &'a HashMap<String, String>,
    pub depth: usize,
}

impl Selector {
    pub fn specificity(&self) -> u64 {
        let [id, class, tag] = WEIGHTS;
        let most = |list: &[Self]| list.iter().map(Self::specificity).max().unwrap_or(0);
        let weights = self.0.iter().flat_map(|step| &step.1).map(|test| match test {
            Test::Id(_) => id,
            Test::Tag(_) => tag,
            Test::Is(list, true) | Test::Not(list) | Test::Has(list) => most(list),
            Test::Is(_, false) | Test::Anchor => 0,
            Test::Nth { of, .. } => most(of).saturating_add(class),
            _ => class,
        });
        weights.fold(0, u64::saturating_add)
    }
}

impl Parser<'_> {
    /// One faulty selector spoils the list.
    pub fn list(self, text: &str) -> Option<Vec<Selector>> {
        self.each(text, false).collect()
    }

    fn each(self, text: &str, is_relative: bool) -> impl Iterator<Item = Option<Selector>> {
        let inner = Self { depth: self.depth + 1, ..self };
        let texts = split(text, |letter| letter == ',').into_iter();
        texts
            .map(move |one| (self.depth < MAX_NESTING).then(|| inner.selector(one, is_relative))?)
    }

    fn selector(self, mut rest: &str, is_relative: bool) -> Option<Selector> {
        let mut steps = Vec::from_iter(is_relative.then(|| (' ', vec![Test::Anchor])));
        while steps.len() < MAX_STEPS {
            let mut combinator = ' ';
            if let Some(mark) =
                rest.chars().next().filter(|&c| "+>~".contains(c) && !steps.is_empty())
            {
                (combinator, rest) = (mark, rest[1..].trim_start());
            }
            let (mut tests, before) = (Vec::new(), rest.len());
            while rest
                .starts_with(|letter: char| !letter.is_whitespace() && !"+>~".contains(letter))
            {
                rest = self.test(rest, &mut tests)?;
            }
            steps.push((rest.len() < before).then_some((combinator, tests))?);
            rest = rest.trim_start();
            if rest.is_empty() {
                return Some(Selector(steps));
            }
        }
        None
    }

    /// Gives what follows.
    fn test<'t>(self, text: &'t str, tests: &mut Vec<Test>) -> Option<&'t str> {
        let named = |text: &'t str| {
            let is_valid = !text.starts_with(|letter: char| letter.is_ascii_digit());
            Some(name(text)).filter(|(name, _)| is_valid && !name.is_empty())
        };
        let (test, rest) = match text.as_bytes()[0] {
            b'#' => named(&text[1..]).map(|(name, rest)| (Test::Id(name), rest))?,
            b'.' => named(&text[1..]).map(|(name, rest)| (Test::Class(name), rest))?,
            b'[' => (self.attribute(bracketed(text).0.trim())?, bracketed(text).1),
            b':' if text.starts_with("::") => (Test::Never, named(&text[2..])?.1),
            b':' => match function(&text[1..]) {
                Some((name, arguments, rest)) => (self.function(&name, arguments)?, rest),
                None => {
                    named(&text[1..]).and_then(|(name, rest)| Some((self.state(&name)?, rest)))?
                }
            },
            // Only SVG's own elements are drawn, so a tag's namespace says nothing.
            _ => match self.space(text)?.1 {
                any if any.starts_with('*') => return Some(&any[1..]),
                tag => named(tag).map(|(name, rest)| (Test::Tag(name), rest))?,
            },
        };
        tests.push(test);
        Some(rest)
    }

    fn space(self, text: &str) -> Option<(Space, &str)> {
        let (prefix, rest) = text.strip_prefix('*').map_or_else(|| name(text), |r| ("*".into(), r));
        Some(match (&*prefix, rest.strip_prefix('|').filter(|rest| !rest.starts_with('='))) {
            (_, None) => (Space::Only(None), text),
            ("", Some(rest)) => (Space::Only(None), rest),
            ("*", Some(rest)) => (Space::Any, rest),
            (_, Some(rest)) => (Space::Only(Some(self.spaces.get(&prefix)?.clone())), rest),
        })
    }

    fn attribute(self, text: &str) -> Option<Test> {
        let (space, rest) = self.space(text)?;
        let (name, rest) = name(rest);
        let (operator, rest) = match rest.trim().split_once('=') {
            None if rest.trim().is_empty() => (None, "\"\""),
            Some(("", rest)) => (Some('='), rest),
            Some((mark @ ("~" | "|" | "^" | "$" | "*"), rest)) => (mark.chars().next(), rest),
            _ => return None,
        };
        let (value, ignores_case) = match words(rest)[..] {
            [value] => (value, false),
            [value, "i" | "I"] => (value, true),
            _ => return None,
        };
        let is_valid = !name.is_empty() && !value.starts_with(|c: char| c.is_ascii_digit());
        is_valid.then(|| Test::Attribute {
            space,
            name,
            operator,
            value: unquoted(value),
            ignores_case,
        })
    }

    fn state(self, name: &str) -> Option<Test> {
        let name = name.to_ascii_lowercase();
        let all = |text: String| Some(Test::Is(self.list(&text)?, true));
        match name.split_once('-') {
            _ if name == "root" || name == "scope" => Some(Test::Root),
            _ if name == "empty" => Some(Test::Empty),
            _ if name == "link" || name == "any-link" => all("[*|href]:where(a)".into()),
            _ if NEVER.split_whitespace().any(|never| never == name) => Some(Test::Never),
            Some(("first", kind)) => self.function(&format!("nth-{kind}"), "1"),
            Some(("last", kind)) => self.function(&format!("nth-last-{kind}"), "1"),
            Some(("only", kind)) => all(format!(":first-{kind}:where(:last-{kind})")),
            _ => None,
        }
    }

    fn function(self, name: &str, arguments: &str) -> Option<Test> {
        Some(match name {
            "is" | "where" => {
                Test::Is(self.each(arguments, false).flatten().collect(), name == "is")
            }
            "not" => Test::Not(self.list(arguments)?),
            "has" => Test::Has(self.each(arguments, true).collect::<Option<_>>()?),
            "lang" | "dir" | "host" => Test::Never,
            "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => {
                let (formula, of) = match arguments.split_once(" of ") {
                    Some((formula, of)) => (formula, self.list(of)?),
                    None => (arguments, Vec::new()),
                };
                let (step, first) = progression(formula)?;
                let (is_from_end, is_of_type) = (name.contains("last"), name.contains("type"));
                Test::Nth { step: step.into(), first: first.into(), is_from_end, is_of_type, of }
            }
            _ => return None,
        })
    }
}

/// The two numbers of `2n+1`.
fn progression(formula: &str) -> Option<(i32, i32)> {
    let formula = formula.to_ascii_lowercase().replace(char::is_whitespace, "");
    let number = |text: &str, bare: i32| match text {
        "" | "+" => Some(bare),
        "-" => Some(-bare),
        _ => text.parse().ok(),
    };
    match (&*formula, formula.split_once('n')) {
        ("odd", _) => Some((2, 1)),
        ("even", _) => Some((2, 0)),
        (_, Some((step, first))) => Some((number(step, 1)?, number(first, 0)?)),
        (_, None) => Some((0, formula.parse().ok()?)),
    }
}
