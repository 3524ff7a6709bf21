//! Every tuned value of the method. They are the same for every job.
//!
//! A range in octaves is halved a random number of times, so that small values are drawn often.

use super::separation::Patience;
use crate::numbers::Coord;

// The cost of an overlap

/// The fixed charge on any overlap, in thousandths of the mean size of a part.
pub const FIXED_CHARGE_PERMILLE: u32 = 40;
/// What a sweep adds to the weight of the lightest overlap, in 64ths of a doubling.
pub const LEAST_RAISE: u32 = 12;
/// The same for the worst overlap. Raises from 64 up cost about a point of density.
pub const MOST_RAISE: u32 = 32;
/// The same while moves keep near. High weights throw copies into new places, and with few to
/// choose from, that makes more overlaps than come to rest.
pub const MOST_NEAR_RAISE: u32 = 16;
/// What a sweep takes from the weight of a pair that does not overlap.
pub const DECAY: u32 = 3;
/// A copy remembers its heaviest partners only, so memory grows with the copies, not the pairs.
pub const PARTNERS: usize = 16;
/// The overlaps whose weights one sweep can raise.
pub const OVERLAPS_PER_COPY: usize = 2;
/// The rate for being out of balance, where 256 is that for overlapping the largest part.
pub const BALANCE_RATE: u32 = 128;
/// What a sweep adds to its weight.
pub const BALANCE_RAISE: u32 = 10;

// One move. Windows reach this far to either side, in percent of the mean size of a part.

/// Lines through a spot after the first, while each brings a gain.
pub const MOST_DESCENTS: u32 = 2;
pub const DESCENT_WINDOW_PERCENT: u32 = 50;
/// A move takes a line at a random level and pose for so much cost, over the size of its copy.
pub const COST_PER_RANDOM_LINE: u32 = 48;
pub const MOST_RANDOM_LINES: u32 = 4;
/// The share of random lines that may be anywhere, and the same while tables are scarce.
pub const FAR_PERMILLE: u32 = 500;
pub const RARE_FAR_PERMILLE: u32 = 5;
/// How near the others pass, in percent of the copy's own size.
pub const NEARBY_REACH_PERCENT: u32 = 50;
pub const NEAR_WINDOW_PERCENT: u32 = 60;
/// The share of the far lines that pass through a corner of a no-fit polygon, where exact fits are.
pub const CORNER_PERCENT: u32 = 50;
/// The share of those that take an obstacle's no-fit polygon, if there are obstacles.
pub const OBSTACLE_PERCENT: u32 = 50;
/// The share of the remaining lines that run along the material's edge.
pub const RIM_PERCENT: u32 = 10;
pub const FAR_WINDOW_PERCENT: u32 = 1200;
/// The share of a finely turned copy's random lines that keep its angle, but for quarter turns.
pub const FURTHER_POSE_PERCENT: u32 = 50;
/// The share of the other random lines that keep to the basic angles, which pack best together.
pub const BASIC_POSE_PERCENT: u32 = 50;
/// A line with too many spans loses its length over this at each end.
pub const LINE_TRIM: Coord = 3;
/// A spot on a random line is followed up if it costs less than this share of the copy's own.
pub const SAMPLE_SLACK_PERCENT: u32 = 160;
/// Unless it is this near, in percent of the copy's size: it would only lead back.
pub const HOME_PERCENT: u32 = 30;
/// The same slack after a turn.
pub const TURN_SLACK_PERCENT: u32 = 130;
/// The share of moves that slide, unless they compress or meet a curved wall.
pub const SLIDING_MOVES_PERCENT: u32 = 10;
/// Lines just beside the best spot.
pub const SLIDES: u32 = 2;
/// How far beside at most, in percent of the depth.
pub const SLIDE_PERCENT: u32 = 200;
/// How far at least: the most over this.
pub const LEAST_SLIDE_DIVISOR: Coord = 4;
/// Their window, over how far beside they are.
pub const SLIDE_WINDOW_PER_OFFSET: Coord = 4;
/// The chance that a move tries a new angle is this over the square of the part's points.
pub const POINT_PAIRS_PER_TURN: u32 = 6;
/// The pairs of drawn points whose simplifying takes as long as one pair in those tables.
pub const SIMPLIFIED_PAIRS_PER_PAIR: u32 = 64;
/// The largest turn, in percent of the one that would about clear the overlap.
pub const TURN_PERCENT: u32 = 500;
/// Bounds on that largest turn, in the bits of an angle.
pub const LEAST_TURN_RANGE: u64 = 1 << 12;
pub const MOST_TURN_RANGE: u64 = 1 << 29;
/// The window after a turn is that of a descent over this.
pub const TURN_WINDOW_DIVISOR: Coord = 2;
/// The share of turns that set a part square to a neighbour.
pub const MATCHING_TURN_PERCENT: u32 = 20;
/// The share of the other turns that have nothing to do with the overlap.
pub const WIDE_TURN_PERCENT: u32 = 25;
/// Their range, from half a turn down.
pub const WIDE_TURN_OCTAVES: u32 = 6;
/// Turns in one move, while each brings a gain.
pub const MOST_TURNS: u32 = 4;

// One separation

/// The fall in overlap that counts as progress.
pub const PROGRESS_PERCENT: u32 = 2;
/// For the least shrink, a restart and an exchange.
pub const PATIENCE: Patience = Patience { sweeps: 50, rounds: 3 };
pub const PERTURBATION_PATIENCE: Patience = Patience { sweeps: 60, rounds: 3 };
/// For the least shrink while moves keep near, as overlaps then take long to wander to free room.
pub const NEAR_PATIENCE: Patience = Patience { sweeps: 1_000, rounds: 3 };
/// The moves that a displaced copy has to itself.
pub const SETTLING_MOVES: u32 = 3;
/// A perturbation gets a further round within these shares of the current and the usual overlap,
/// added up, unless it is this close to the current one.
pub const HOPE_PERCENT: u32 = 200;
pub const USUAL_HOPE_PERCENT: u32 = 30;
pub const SAME_OVERLAP_PERCENT: u32 = 4;
/// With this share of that sum, it ends after so many sweeps without progress.
pub const HOPELESS_PERCENT: u32 = 200;
pub const HOPELESS_SWEEPS: u32 = 30;
/// For a large shrink or a greedy addition, for which another can stand in.
pub const QUICK_PATIENCE: Patience = Patience { sweeps: 30, rounds: 1 };
pub const COMPRESSION_PATIENCE: Patience = Patience { sweeps: 50, rounds: 1 };
/// The copies that each sweep moves only to restore the balance.
pub const BALANCERS: u32 = 3;

// Tidying. A probe looks at one place.

/// A distance can be seen if it is more than a part's size over this.
pub const VISIBLE_DIVISOR: u32 = 512;
/// Copies are neighbours within the mean size of a part over this.
pub const NEIGHBOUR_DIVISOR: u32 = 32;
/// On one sheet.
pub const MOST_HOP_PASSES: u32 = 12;
/// In a row. The first few close even the gaps that cannot be seen.
pub const MOST_SLIDE_PASSES: u32 = 48;
pub const EXACT_SLIDE_PASSES: u32 = 3;
/// The changes between left and down for one copy in one pass.
pub const MOST_SLIDE_TURNS: u32 = 16;
/// The columns in which a hop looks for room.
pub const MOST_HOP_COLUMNS: Coord = 64;
/// After these a pass tries no more hops, as the sheet is full.
pub const MOST_PROBES_IN_VAIN: u32 = 16_384;
/// The lines on which a copy that is set square may get clear, and their reach against its size.
pub const STRAIGHTENING_LINES: usize = 3;
pub const STRAIGHTENING_WINDOW_PERCENT: u32 = 25;
/// What takes about as long as that many probes.
pub const PROBES_PER_MOVE: u32 = 128;
pub const PROBES_PER_LINE: u32 = 12;
pub const PROBES_PER_SLIDE: u32 = 3;

// The outer loop. Steps are in millionths of the container's size.

/// The least shrink is between these. It is this over the number of copies, or else this times the
/// square of the waste in per cent, if that is more.
pub const LEAST_SHRINKS: [u32; 2] = [1_500, 5_000];
pub const LEAST_SHRINK_TIMES_COPIES: u32 = 200_000;
pub const LEAST_SHRINK_PER_SQUARED_WASTE: u32 = 12;
pub const MOST_SHRINK: u32 = 40_000;
pub const LEAST_COMPRESSION: u32 = 10;
pub const MOST_COMPRESSION: u32 = 1_000;
/// The share of the work that goes to compressing the best layout.
pub const COMPRESSION_WORK_PERCENT: u32 = 7;
/// The temperature, in percent of the current arrangement's overlap.
pub const TEMPERATURE_PERCENT: u32 = 30;
/// What each attempt that changes nothing adds to it, in thousandths of the usual overlap.
pub const IDLE_HEAT_PERMILLE: u32 = 5;
/// The moves after a shrink or a restart before the temperature starts to fall.
pub const HOT_MOVES: u32 = 200_000;
/// The moves in which it first falls to nothing, and each further cooling against the one before.
pub const FIRST_COOLING_MOVES: u32 = 500_000;
pub const NEXT_COOLING_PERCENT: u32 = 130;
/// An overlap has changed once it differs by itself over this.
pub const CHANGE_DIVISOR: u64 = 5;
/// The attempts that the usual overlap is about the mean of.
pub const USUAL_ATTEMPTS: u64 = 16;
/// A perturbation starts with the nearest to an overlap of so many large copies.
pub const SORE_DRAWS: u32 = 5;
/// The share of the perturbations that put one part anywhere instead of swapping two.
pub const REINSERT_PERCENT: u32 = 30;
/// The draws in which a perturbation looks for a large copy.
pub const LARGE_COPY_DRAWS: u32 = 64;
/// A giant is larger than this share of the mean size. So many perturbations spare the giants,
/// unless they have more than this share of the area.
pub const GIANT_SIZE_PERCENT: u32 = 250;
pub const SPARING_PERCENT: u32 = 90;
pub const MOST_SPARED_AREA_PERCENT: u32 = 75;
/// Perturbations in vain, over the square of the copies, before all copies are scattered.
/// Only small jobs get that far; larger ones lose by a restart.
pub const RESTART_AGE: u32 = 2;
/// The shares of the shrinks and the perturbations in which parts may take any angle.
pub const TURNING_SHRINKS_PERCENT: u32 = 50;
pub const TURNING_PERTURBATIONS_PERCENT: u32 = 50;

// The goals `circle` and `box`

/// The wanted gain in a circle's radius over the distance that its centre of mass may be off.
pub const GAIN_PER_TOLERANCE: u32 = 4;
/// The share of the attempts that change the aspect of a free box, and the largest change.
pub const RESHAPE_PERCENT: u32 = 40;
pub const MOST_RESHAPE_PERMILLE: u32 = 400;
pub const RESHAPE_OCTAVES: u32 = 4;

// The goal `fill`

/// The share of the perturbations on a sheet that change the selection of copies.
pub const VARY_PERCENT: u32 = 50;
/// The copies that such a change takes out first, beyond the one that a perturbation must.
pub const MOST_EXTRA_REMOVALS: u32 = 1;
/// Changes to the selection before giving up on one that is worth more and could fit.
pub const MOST_VARIATIONS: u32 = 32;
/// Worths for area that agree in this many bits count as equal.
pub const RATE_TIE_BITS: u32 = 10;
/// How often a copy is tried alone on a fresh sheet, beyond once for each kind.
pub const SPARE_TRIES: u32 = 2;
/// Copies that would fill the open sheets beyond this go on a fresh one.
pub const CROWDED_PERCENT: u32 = 75;

// The same in a hurry, for a large order's patterns

/// No greedy try fills the stock beyond this.
pub const HURRIED_FILL_PERCENT: u32 = 92;
/// The most copies that a trade gives up, and that it takes.
pub const MOST_GIVEN: usize = 3;
pub const MOST_TAKEN: usize = 4;
/// A trade is chosen from 2 draws, doubled up to so many times.
pub const TRADE_DRAW_OCTAVES: u32 = 6;
/// How much of the worth that it gains makes up for the area that it adds.
pub const TRADE_GAIN_PERCENT: u32 = 75;
/// The share of the trades that get only this patience.
pub const BRIEF_TRADE_PERCENT: u32 = 80;
pub const HURRIED_PATIENCE: Patience = Patience { sweeps: 12, rounds: 1 };

// The goal `sheets`

/// The moves for which placing what is left out, and saving sheets, take turns.
pub const PHASE_MOVES: u32 = 8_192;
/// The share of the work that goes to trying other sheets, or another one as the last.
pub const EXCHANGE_WORK_PERCENT: u32 = 15;
/// What setting one up counts for in that share, as even an infeasible one takes time.
pub const EXCHANGE_MOVES_PER_COPY: u64 = 4;
/// The most sheets that an exchange gives up, and the most that it takes of mixed kinds.
pub const MOST_EXCHANGED: usize = 3;
/// The most that it takes of one kind, such as small sheets for a large one.
pub const MOST_ALIKE: usize = 12;
/// The sets of sheets from which an exchange chooses.
pub const EXCHANGE_DRAWS: u32 = 24;
/// The share of them that are all of one kind.
pub const ALIKE_PERCENT: u32 = 40;
/// The share of them that start by giving up the last sheet.
pub const GIVE_LAST_PERCENT: u32 = 50;
/// The chance of an exchange that only gains area, against that of another last sheet.
pub const EVEN_EXCHANGE_PERCENT: u32 = 50;
/// The most that an exchange takes from the area in use.
pub const MOST_EXCHANGE_LOSS_PERCENT: u32 = 32;
pub const EXCHANGE_LOSS_OCTAVES: u32 = 4;

// The start

/// Large copies go first if they make up this share of the area, and are so few.
pub const SKELETON_PERCENT: u32 = 60;
pub const MOST_SKELETON_COPIES: u32 = 16;
/// All copies over theirs, at the least.
pub const COPIES_PER_SKELETON_COPY: u32 = 6;
/// The moves of their own search, for each pair of them.
pub const SKELETON_MOVES_PER_PAIR: u32 = 100;
/// Rounds of the climb to the best lattice, and the patterns that each tries.
pub const LATTICE_ROUNDS: u32 = 16;
pub const LATTICE_TRIALS: u32 = 192;
/// The first trials of a round, which draw a fresh pattern. The others nudge its best one.
pub const FRESH_TRIALS: u32 = LATTICE_TRIALS / 2;
/// The first rounds of each cycle pair a part with its half turn.
pub const PAIRED_ROUNDS: u32 = 6;
pub const LATTICE_CYCLE: u32 = 8;
/// Of this many fresh periods, one is the tightest, one is random, and the rest end at the frame.
pub const PERIOD_CHOICES: u32 = 4;
/// How many fewer or more half periods those put in a row than the part's box would.
pub const HALF_PERIODS_IN_A_ROW: [Coord; 2] = [-3, 2];
/// A nudge reaches as far as the period, halved between so many times.
pub const NUDGE_HALVINGS: [Coord; 2] = [2, 14];
/// How a nudge may bear on the period, and on the shifts of the odd and the even rows.
pub const NUDGES: [[Coord; 3]; 5] = [[1, 0, 0], [2, 1, 0], [0, 1, 0], [0, 0, 1], [0, 1, 2]];
/// No period or pitch is less than the part over this, so few neighbours can meet a copy.
pub const MOST_INTERLEAVED: Coord = 4;
/// Further rows would only repeat what these say of a pattern.
pub const MOST_LATTICE_ROWS: u32 = 256;
/// The patterns that are tried, or the sites that are looked at, in one move.
pub const LATTICE_STEPS_PER_MOVE: u32 = 8;
/// Where most sites are blocked, a lattice is not worth the time.
pub const MOST_SITES_PER_COPY: u32 = 16;
/// Building tables takes about a move's time for this many pairs of points.
pub const POINT_PAIRS_PER_MOVE: u64 = 128;
/// Moves stay near their copy for this share of the time that the basic tables would take.
pub const FAR_WAIT_PERCENT: u32 = 10;
/// And for good if they would take more moves than this, as they would then pass 100 MiB. The
/// host's default cache is just larger than that.
pub const MOST_KEPT_TABLE_MOVES: u32 = 64_000;
/// Outlines start coarse if the tables in full detail would take this many moves.
pub const LEAST_COARSE_TABLE_MOVES: u32 = 256;
/// They stay so for this many times what their tables take, within these counts of moves.
pub const COARSE_WAIT: u32 = 8;
pub const COARSE_MOVES: [u64; 2] = [20_000, 100_000];
/// They get their full detail after this many times what those tables take.
pub const MEDIUM_WAIT: u32 = 128;
/// A part keeps to its basic angles for this many times what all tables take.
pub const ANGLE_WAIT: u32 = 4;
/// The same for further angles. Their tables are seldom used twice, so moves become far slower.
pub const TURN_WAIT: u32 = 32;

// What work takes from a step's allowance. These decide where a step ends, and never a layout.

/// Over all parts' points, to find the sizes of the shapes.
pub const PASSES_TO_TAKE_MEMORY: usize = 4;
pub const LOAD_INSTRUCTIONS_PER_COPY: usize = 1_500;
/// Beside its lines.
pub const MOVE_INSTRUCTIONS: usize = 5_000;
/// For one turn, which passes over the list twice.
pub const INSTRUCTIONS_PER_LISTED_ANGLE: usize = 25;
pub const PATTERN_INSTRUCTIONS: usize = 60_000;
pub const SITE_INSTRUCTIONS: usize = 10_000;
/// To cut one table by a line, in tidying.
pub const SPAN_INSTRUCTIONS: usize = 1_000;

pub const fn probe_instructions(spots: usize) -> usize {
    1_000 + 12 * spots
}

pub const fn line_instructions(spans: usize, pairs_of_spans: usize) -> usize {
    3_000 + 1_000 * spans + 12 * pairs_of_spans
}

/// To find what one copy overlaps.
pub const fn tracking_instructions(spots: usize) -> usize {
    6_000 + 12 * spots
}
