//! What a machine is given for one sheet.

use std::sync::{Arc, LazyLock};

use super::Vector;

/// It keeps a comment within a line that grbl takes.
const LONGEST_LABEL: usize = 60;

/// Gives each line with its end, for as long as the answer is `true`.
pub type Lines = Box<dyn Fn(&mut dyn FnMut(&str) -> bool) + Send + Sync>;

/// Each with the id of its item. They are measured only if they are asked for.
type Efforts = LazyLock<Vec<(u64, Effort)>, Box<dyn FnOnce() -> Vec<(u64, Effort)> + Send>>;

/// What some parts take of a machine, with the moves that lead to them.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub cut_length: f64,
    pub pierces: u64,
    pub seconds: f64,
}

/// What common lines save over a cut round each part. They may take more pierces.
#[derive(Clone, Copy, Default)]
pub struct Savings {
    pub length: f64,
    pub pierces: i64,
}

/// Lengths and points are in the job's units, and in the coordinates of the layout.
pub struct Program {
    pub(crate) lines: Lines,
    /// The programs of other bits, each with its width in millimetres. They are run first, and the
    /// figures here count them too.
    pub(crate) earlier: Vec<(f64, Arc<Self>)>,
    /// So many of its own runs clear pockets or drill. They come before the engraving.
    pub(crate) milled_runs: usize,
    /// Where X0 Y0 is.
    pub(crate) origin: Vector,
    pub(crate) millimetre: f64,
    /// From the torch to a marker that `M8` starts, in millimetres.
    pub(crate) marker_offset: Vector,
    /// The ways to a run that cross a keep-out zone, with the first from X0 Y0.
    pub rapids_over_zones: u64,
    pub rapids_over_free_parts: u64,
    pub cut_length: f64,
    pub travel_length: f64,
    pub pierces: u64,
    pub savings: Savings,
    pub(crate) efforts: Efforts,
}

impl Savings {
    /// Of programs that are each run so many times.
    pub fn of<'a>(runs: impl Iterator<Item = (&'a Program, u64)>) -> Self {
        runs.fold(Self::default(), |all, (program, times)| Self {
            length: all.length + program.savings.length * times as f64,
            pierces: all.pierces + program.savings.pierces * times as i64,
        })
    }
}

impl Program {
    pub fn seconds(&self) -> f64 {
        self.efforts.iter().map(|(_, effort)| effort.seconds).sum()
    }

    /// Names the material in a comment, as its second line. Controllers act on some other signs,
    /// even there.
    pub(crate) fn of_material(self, label: Option<String>) -> Self {
        let Some(label) = label else { return self };
        let safe = |sign: char| match sign.is_ascii_alphanumeric() || " .-".contains(sign) {
            true => sign,
            false => '_',
        };
        let label: String = label.chars().map(safe).take(LONGEST_LABEL).collect();
        self.noted(&format!("material {label}"))
    }

    /// With the programs of other bits. Each of them says which comes first.
    pub(crate) fn after(mut self, earlier: Vec<(f64, Self)>) -> Self {
        if earlier.is_empty() {
            return self;
        }
        for (bit, other) in earlier {
            let other = other.noted("keep X0 Y0, and set Z0 anew after each change of bit");
            let other = other.noted(&format!("for the {bit} mm bit: run this before the cut"));
            self = self.noted(&format!("first run the program for the {bit} mm bit"));
            self.rapids_over_zones += other.rapids_over_zones;
            self.cut_length += other.cut_length;
            self.travel_length += other.travel_length;
            self.pierces += other.pierces;
            self.earlier.push((bit, Arc::new(other)));
        }
        let (own, others) = (self.efforts, self.earlier.clone());
        let all = move || {
            own.iter().chain(others.iter().flat_map(|(_, it)| it.efforts.iter())).copied().collect()
        };
        Self { efforts: LazyLock::new(Box::new(all)), ..self }
    }

    /// With a comment as its second line.
    fn noted(self, comment: &str) -> Self {
        let (comment, own) = (format!("({comment})\n"), self.lines);
        let lines: Lines = Box::new(move |take| {
            let mut comment = Some(&comment);
            own(&mut |line| take(line) && comment.take().is_none_or(|comment| take(comment)));
        });
        Self { lines, ..self }
    }

    /// Each line with its end, until `take` fails.
    pub fn each_line<E>(&self, mut take: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        let mut outcome = Ok(());
        (self.lines)(&mut |line| {
            outcome = take(line);
            outcome.is_ok()
        });
        outcome
    }
}
