//! How a job starts on a machine: the options that `send` and `cut start` share.

use clap::{Args, value_parser};
use tightnest_grbl::{Alignment, Course, Mode, Preflight};

use crate::sending::Ignored;

#[derive(Args)]
pub struct StartOptions {
    /// Have the controller read the program in check mode, in which nothing moves
    #[arg(long, visible_alias = "check")]
    dry_run: bool,

    /// Cut nothing, but take the tool round the box of the program's cuts
    #[arg(long, conflicts_with = "dry_run")]
    trace: bool,

    /// Start at this pierce, as the message of a halt names it. The tool goes straight there
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..))]
    #[arg(allow_negative_numbers = true)]
    from: Option<u32>,

    /// Fit the program to a skewed sheet: the work coordinates, in mm, of the sheet's X0 Y0 and of a
    /// point further along its lower edge
    #[arg(long, value_name = "X,Y,X,Y", value_parser = alignment, allow_hyphen_values = true)]
    align: Option<Alignment>,

    /// First run the homing cycle ($H)
    #[arg(long)]
    home: bool,

    /// First lift an alarm lock ($X), though the position may be wrong
    #[arg(long, conflicts_with = "home")]
    unlock: bool,

    /// Go on with a warning where this check would refuse
    #[arg(long, value_name = "CHECK", value_delimiter = ',')]
    ignore: Vec<Ignored>,
}

fn alignment(text: &str) -> Result<Alignment, String> {
    let micrometres = |word: &str| {
        let millimetres = word.trim().parse::<f64>().ok().filter(|number| number.is_finite())?;
        Some((1000.0 * millimetres).round() as i32)
    };
    match text.split(',').map(micrometres).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[x, y, far_x, far_y]) => {
            Alignment::new([x, y], [far_x, far_y]).map_err(|error| error.to_string())
        }
        _ => Err("give two points in millimetres, as in 12.5,8,1012,20.4".into()),
    }
}

impl StartOptions {
    pub fn mode(&self) -> Mode {
        match (self.dry_run, self.trace) {
            (true, _) => Mode::DryRun,
            (_, true) => Mode::Trace,
            _ => Mode::Cut,
        }
    }

    pub fn preflight(&self) -> Preflight {
        let mut preflight = Preflight::default();
        (preflight.homes, preflight.unlocks) = (self.home, self.unlock);
        preflight.ignored = Ignored::bits_of(&self.ignore);
        preflight
    }

    pub fn course(&self) -> Course {
        Course { from: self.from.unwrap_or(1), alignment: self.align }
    }

    /// The first that is given of the options that set the course.
    pub fn first_of_course(&self) -> Option<&'static str> {
        self.from.map(|_| "--from").or(self.align.map(|_| "--align"))
    }

    /// The first that is given of the options that only a start can obey.
    pub fn first_action(&self) -> Option<&'static str> {
        let given = [self.trace, self.home, self.unlock, self.dry_run];
        let mut names = given.into_iter().zip(["--trace", "--home", "--unlock", "--dry-run"]);
        self.first_of_course().or(names.find_map(|(is_given, name)| is_given.then_some(name)))
    }
}
