//! Every tuned value of the planner. Efforts are in moves.

// Which jobs are planned, and how

/// From so many sheets on, patterns do better than one search over all of them.
pub const LEAST_SHEETS: usize = 8;
/// Parts that fill so many percent of their boxes gain from rows and blocks.
pub const BOXY: u32 = 80;
pub const ALL_BOXES: u32 = 97;
/// The programme's memory and time grow with the square of its rows.
pub const MOST_ROWS: usize = 128;
/// With fewer copies of each part, or fewer sheets, its fractions say little.
pub const LEAST_REPEATS: usize = 3;
pub const LEAST_SHEETS_FOR_PROGRAMME: usize = 3;
pub const LEAST_REPEATS_IF_LARGE: usize = 8;

/// The copies that the annealer holds in a large order. More kinds leave a longer tail.
pub fn window_for_tail(mean_on_sheet: usize, kinds: usize) -> usize {
    let for_the_tail = (MOST_TAIL_SHEETS * mean_on_sheet).min(3 * kinds * kinds);
    (3 * mean_on_sheet / 2 + 8).max(for_the_tail)
}

/// Room for little more than one sheet.
pub fn window_for_one_sheet(mean_on_sheet: usize) -> usize {
    9 * mean_on_sheet / 8 + 4
}

/// An order of more kinds would lose too much by a small pool.
pub const MOST_LEAN_ROWS: usize = 6;
/// What a controller's 96 KiB leave for the search, beside the job itself and the verifier.
pub const LEAN_BYTES: usize = 93 << 10;

// Rounds. Each prices patterns, dives to a plan, and works on its tail.

pub fn first_round(kinds: usize) -> u64 {
    64 + 16 * kinds.min(MOST_ROWS) as u64
}

/// The share of the effort for quick rounds, whose budget is the first one's over the divisor.
pub const QUICK_PERCENT: u64 = 50;
pub const QUICK_DIVISOR: u64 = 4;

/// The least for a round that uses the annealer.
pub const LEAST_ANNEALING_ROUND: u64 = 6_000;
pub const ROUND_GROWTH_PERCENT: u64 = 140;
/// Beyond this a better plan would be long in showing.
pub const LONGEST_ROUND: u64 = 160_000;
/// The planner's share of the work beside a search over all sheets.
pub const SHARE_IF_ALL_BOXES_PERCENT: u64 = 50;
pub const SHARE_IF_BOXY_PERCENT: u64 = 12;
pub const SHARE_IF_SIZES_PERCENT: u64 = 4;
/// The share of a large order's pricing that goes to boxes, if the parts are boxy or not.
pub const BOX_PERCENT: [u64; 2] = [30, 4];
/// The share that goes to the mix, if it is promising or not.
pub const MIX_PERCENT: [u64; 2] = [90, 6];
/// The most area that an order of kits may have to spare, and the counts of kits that are tried.
pub const KIT_SURPLUS_PERMILLE: u128 = 5;
pub const MOST_KITS: usize = 256;

/// How much too long a kit may be, after so much effort, and still be promising.
pub fn near_kit_permille(effort: u64) -> u64 {
    10 + 60 * 150_000 / (150_000 + effort)
}

/// The tail's effort against that for pricing, while a kit is promising.
pub const TAIL_BESIDE_KIT_PERCENT: u64 = 5;

/// The same otherwise. The tail has about a sheet for every two kinds of part.
pub fn tail_percent(kinds: usize, sheets: u32) -> u64 {
    (100 * (kinds as u64 + 2) / u64::from(sheets.max(1))).clamp(15, 150)
}

/// The same for shortening the last sheet by boxes.
pub const SHORTEN_PERCENT: u64 = 50;
/// A dive replaces a better plan once the programme has gained a sheet over this.
pub const GAIN_DIVISOR: i64 = 4;
/// The share of the quick dives that keep to some of the kinds of sheet.
pub const FEWER_SIZES_PERCENT: u32 = 25;
/// The share of their levels that cut one pattern less often, and leave its rest to other kinds.
pub const HOLD_BACK_PERCENT: u32 = 70;
pub const MOST_HELD_BACK: u32 = 3;
/// The share of the roundings that take any pattern of the programme's, and not its most used.
pub const ANY_ROUNDING_PERCENT: u32 = 20;

// The packer of boxes

pub const WALKS_PER_LEVEL: u64 = 8;
/// Under a programme, new values are worth more than a longer walk.
pub const LONGEST_PRICING_WALK: u64 = 200;
/// The shares of the walks that start from an empty sheet, and from any pattern in the pool.
pub const COLD_PERCENT: u32 = 10;
pub const ANY_START_PERCENT: u32 = 10;
/// The first temperature is the value of a mean copy over this, or at most of a sheet over that.
pub const COPY_OVER_TEMPERATURE: i64 = 8;
pub const SHEET_OVER_TEMPERATURE: i64 = 160;
/// The share of the blocks that are as long as the room allows, in one direction or both.
pub const BLOCK_PERCENT: u32 = 70;
/// What a block gets in 256ths of its value: in any case, for each side that it spans, by chance.
pub const SIZE_BONUS: i64 = 40;
pub const FIT_BONUS: i64 = 26;
pub const MOST_NOISE: u32 = 48;
/// The boxes that fit, from which one is chosen.
pub const MOST_CANDIDATES: usize = 96;
/// Free rectangles beyond these are forgotten, and obstacles beyond these are merged.
pub const MOST_FREE_RECTANGLES: usize = 48;
pub const MOST_OBSTACLES: usize = 48;

pub fn most_blocks(most_on_sheet: usize, kinds: usize) -> usize {
    most_on_sheet.min(32 + 4 * kinds).min(1_024)
}

// The annealer's tasks

/// A part forms a lattice if so many of its copies are wanted, and so many could share a sheet.
pub const LEAST_LATTICE_COPIES: [u32; 2] = [12, 4];
/// The first mix covers so much of a sheet, and each next one at least so much more.
pub const MIX_GROWTH_PERMILLE: [u128; 2] = [400, 8];
pub const MOST_TAIL_SHEETS: usize = 8;
/// The share of the tail's sheets that may come from a run that repeats.
pub const BREAK_RUN_PERCENT: u32 = 25;
/// The slices for a mix that has just grown, and for one that has been too long before.
pub const MIX_SLICES: [u64; 2] = [3, 8];
/// Once a pattern is worth its price, it is varied for a slice over this.
pub const AFTER_GAIN_DIVISOR: u64 = 6;
pub const TAILS_PER_ROUND: u64 = 3;

/// The effort for one try at a pattern of so many copies.
pub fn slice(copies: usize) -> u64 {
    1_200 + 16 * copies as u64
}

// What work takes from a step's allowance, and from a round's effort

pub const INSTRUCTIONS_PER_MOVE: usize = 100_000;
pub const PRODUCT_INSTRUCTIONS: usize = 40;
pub const PAIR_INSTRUCTIONS: usize = 12;
pub const BLOCK_INSTRUCTIONS: usize = 30;
pub const CANDIDATE_INSTRUCTIONS: usize = 100;
/// To end one task and start the next.
pub const TASK_INSTRUCTIONS: usize = 100_000;
