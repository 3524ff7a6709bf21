//! The one place that spells settings. The command's spelling is here because results and reports
//! hold their warnings in it, whichever front end writes them.

use std::path::PathBuf;

use super::{Remedy, Setting, Span, Step, Value, Words, page};
use crate::model::list;

const MOST_FILES: usize = 10;

/// How a text names a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wording {
    /// As the command takes it: `--join 0.6`.
    Command,
    /// As an argument by name: `join=0.6`.
    Keywords,
    /// As the studio's page labels it: `“Close gaps up to 0.6 mm”`.
    #[doc(hidden)]
    Page,
}

impl Wording {
    pub(super) fn spell(self, words: &Words) -> String {
        let is_setting = |index| matches!(words.0.get(index), Some(Span::Setting(_)));
        let spans = words.0.iter().enumerate().map(|(index, span)| match span {
            Span::Plain(text) if self == Self::Page && is_setting(index + 1) => page::lead_in(text),
            Span::Plain(text) => text.clone(),
            Span::Files(files) => name_files(files),
            Span::Setting(remedy) => self.remedy(remedy),
            Span::Name(remedy) => self.setting(remedy.setting()),
            Span::Step(step) => self.step(step),
        });
        let text: String = spans.collect();
        if self == Self::Page { page::in_prose(&text) } else { text }
    }

    fn setting(self, setting: Setting) -> String {
        match self {
            Self::Command => format!("--{}", setting.name().replace('_', "-")),
            Self::Keywords => format!("`{}`", setting.name()),
            Self::Page => format!("“{}”", page::label(setting)),
        }
    }

    fn remedy(self, remedy: &Remedy) -> String {
        let (alone, name) = (self.setting(remedy.setting()), remedy.setting().name());
        match (self, remedy.value(), &remedy.form) {
            (Self::Command, Some(Value::Number(number)), _) => format!("{alone} {number}"),
            (Self::Command, Some(Value::Text(text)), _) => format!("{alone} {}", for_shell(text)),
            (Self::Command, None, Some(form)) => format!("{alone} {form}"),
            (Self::Keywords, Some(Value::Number(number)), _) => format!("{name}={number}"),
            (Self::Keywords, Some(Value::Text(text)), _) => format!("{name}={text:?}"),
            (Self::Keywords, Some(Value::On), _) => format!("{name}=True"),
            (Self::Page, Some(_), _) => format!("“{}”", remedy.label()),
            _ => alone,
        }
    }

    fn step(self, step: &Step) -> String {
        let (command, prose) = match step {
            Step::Inspect => {
                ("`tightnest inspect FILE -o picture.svg`".into(), "a picture of it".into())
            }
            Step::Nest => ("`tightnest nest JOB -o RESULT.json`".into(), "nesting".into()),
            Step::NestWith(setting) => {
                let setting = self.setting(*setting);
                (format!("`nest {setting}`"), format!("nesting with {setting}"))
            }
            Step::PrintProfile(name) => {
                (format!("`tightnest profile {name}`"), format!("the text of the machine {name}"))
            }
            Step::GiveQuantity => ("as FILE:QUANTITY".into(), "with the file".into()),
        };
        if self == Self::Command { command } else { prose }
    }
}

fn name_files(files: &[PathBuf]) -> String {
    let names = list(files.iter().take(MOST_FILES).map(|path| path.display()), "and");
    match files.len() {
        0 => String::new(),
        1..=MOST_FILES => format!("{names}: "),
        many => format!("{many} files, among them {names}: "),
    }
}

fn for_shell(text: &str) -> String {
    let is_plain = text.chars().all(|letter| letter.is_alphanumeric() || "_-.".contains(letter));
    if is_plain { text.to_owned() } else { format!("'{text}'") }
}
