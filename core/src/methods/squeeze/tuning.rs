//! Every tuned value of the method. Lengths of steps are in millionths of the strip's length.

pub const OVERLAP_TOLL_PERMILLE: u32 = 20;

pub const RANDOM_LINES: u32 = 6;
pub const NEARBY_PERCENT: u32 = 33;
pub const NEARBY_REACH_PERCENT: u32 = 50;
pub const CORNER_PERCENT: u32 = 20;
pub const RIM_PERCENT: u32 = 10;
pub const ROW_PERCENT: u32 = 50;
pub const FAR_WINDOW_PERCENT: u32 = 1200;
pub const NEAR_WINDOW_PERCENT: u32 = 100;
pub const DESCENT_WINDOW_PERCENT: u32 = 100;
pub const CHALLENGER_SLACK_PERCENT: u32 = 200;
pub const SLIDES: u32 = 4;
pub const SLIDE_PERCENT: u32 = 200;
pub const CORE_SHIFT: u32 = 2;

pub const LEAST_RAISE: u32 = 17;
pub const MOST_RAISE: u32 = 64;
pub const DECAY: u32 = 5;

pub const PROGRESS_PERCENT: u32 = 2;
pub const PATIENCE: u32 = 200;
pub const ROUNDS: u32 = 3;
pub const QUICK_PATIENCE: u32 = 30;
pub const FINE_PATIENCE: u32 = 50;
pub const FINE_ROUNDS: u32 = 1;

pub const LEAST_SHRINK: u32 = 5_000;
pub const MOST_SHRINK: u32 = 40_000;
pub const LEAST_FINE_SHRINK: u32 = 10;
pub const MOST_FINE_SHRINK: u32 = 1_000;
pub const FINE_WORK_PERCENT: u32 = 15;
pub const TEMPERATURE_PERCENT: u32 = 20;
