//! The angles that a part may take, as people write them.

use tightnest_core::Job;

/// Multiples of a step are rounded to this many parts of a degree, so that 3 x 0.1 reads 0.3.
const DEGREE_PARTS: f64 = 1e9;

/// Degrees, or `None` for any angle.
#[derive(Clone, Debug, PartialEq)]
pub struct Angles(pub Option<Vec<f64>>);

impl Angles {
    pub fn quarter_turns() -> Self {
        Self(Some(vec![0.0, 90.0, 180.0, 270.0]))
    }

    pub fn half_turns() -> Self {
        Self(Some(vec![0.0, 180.0]))
    }

    /// From `0,180`, `step:15` or `any`.
    pub fn parse(text: &str) -> Result<Self, String> {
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

fn degrees(text: &str) -> Result<f64, String> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
        format!(
            "`{text}` is not a number; give degrees as in 0,90,180,270, a step as in step:15, or any"
        )
    })
}
