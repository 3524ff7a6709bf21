//! The angles that a part may take, as people write them.

use std::str::FromStr;

use tightnest_core::Job;

use crate::diagnostic::{Diagnostic, Kind};

/// Multiples of a step are rounded to this many parts of a degree, so that 3 x 0.1 reads 0.3.
const DEGREE_PARTS: f64 = 1e9;

/// The angles that a part may take. As text, degrees such as `0,180`, or `step:15`, or `any`.
#[derive(Clone, Debug, PartialEq)]
pub struct Angles(pub(crate) Option<Vec<f64>>);

impl Angles {
    /// Any angle at all.
    pub fn any() -> Self {
        Self(None)
    }

    /// Only these. With none, a part is not turned.
    pub fn listed(degrees: &[f64]) -> Result<Self, Diagnostic> {
        let texts: Vec<_> = degrees.iter().map(f64::to_string).collect();
        if texts.is_empty() { Ok(Self(Some(Vec::new()))) } else { texts.join(",").parse() }
    }

    /// Whether they leave out a quarter turn, so that it matters how a part is drawn.
    pub(crate) fn has_grain(&self) -> bool {
        let Some(angles) = &self.0 else { return false };
        ![0.0, 90.0].iter().all(|turn| angles.iter().any(|angle| angle.rem_euclid(180.0) == *turn))
    }

    pub(crate) fn quarter_turns() -> Self {
        Self(Some(vec![0.0, 90.0, 180.0, 270.0]))
    }

    pub(crate) fn half_turns() -> Self {
        Self(Some(vec![0.0, 180.0]))
    }

    /// From `0,180`, `step:15` or `any`.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase();
        if text == "any" {
            return Ok(Self(None));
        }
        let most = Job::MAX_ANGLES as usize;
        let angles: Vec<_> = match text.strip_prefix("step:").map(degrees).transpose()? {
            Some(..=0.0) => return Err("a step must be above 0".into()),
            Some(step) => {
                let multiple = |count| {
                    (f64::from(count) * step.min(360.0) * DEGREE_PARTS).round() / DEGREE_PARTS
                };
                (0..).map(multiple).take_while(|&angle| angle < 360.0).take(most + 1).collect()
            }
            None => text.split(',').map(degrees).collect::<Result<_, _>>()?,
        };
        if angles.len() > most {
            return Err(format!("that is more than {most} angles"));
        }
        Ok(Self(Some(angles)))
    }
}

impl FromStr for Angles {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        Self::parse(text).map_err(|cause| Diagnostic::new(Kind::Usage, cause))
    }
}

fn degrees(text: &str) -> Result<f64, String> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
        format!(
            "`{text}` is not a number; give degrees as in 0,90,180,270, a step as in step:15, or any"
        )
    })
}
