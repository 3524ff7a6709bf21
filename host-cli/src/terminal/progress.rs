//! The progress line, which shows only on a terminal.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const TICKS: u64 = 1_000;
const TEMPLATE: &str = "{bar:24.cyan/blue} {elapsed:>3}  {wide_msg}";

/// Leaves the screen when dropped.
pub struct ProgressLine(ProgressBar);

impl ProgressLine {
    pub fn start() -> Self {
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is well formed");
        let bar = ProgressBar::new(TICKS).with_style(style).with_finish(ProgressFinish::AndClear);
        bar.set_message("building the first layout");
        Self(bar)
    }

    /// `done` runs from 0 to 1.
    pub fn show(&self, done: f64, message: impl FnOnce() -> String) {
        if !self.0.is_hidden() {
            self.0.set_position((done * TICKS as f64) as u64);
            self.0.set_message(message());
        }
    }

    /// Makes room for other text.
    pub fn suspend(&self, print: impl FnOnce()) {
        self.0.suspend(print);
    }
}
