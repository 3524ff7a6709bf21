//! Every tuned value. A unit of effort is about one comparison of two edges, or one point tested.

/// For a whole layout, however large it is.
pub const EFFORT: u64 = 60_000_000;
/// The search that nests mates makes so many moves, if its outlines are plain.
pub const MOVES_OF_MATES: u64 = 4_000;
/// It makes half as many if they have so many points on average.
pub const DETAILED: u64 = 32;

/// What a shared stretch is worth for its length, by how many of its ends are corners of both
/// parts. Corners that line up make long straight cuts.
pub const BY_LINED_UP_ENDS: [f64; 3] = [1.0, 1.15, 1.5];
/// The same for the whole joint of two mates that make a rectangle.
pub const OF_JOINT: f64 = 4.0;
/// And for all of a sheet whose copies lie alike, where every cut runs right through.
pub const OF_GRID: f64 = 1.15;
/// A whole sheet's length of offcut is worth this share of the length of one sheet's outlines.
pub const WORTH_OF_OFFCUT: f64 = 0.4;
/// An unused end below this share of a sheet is scrap, unless the sheet is the last.
pub const LEAST_OFFCUT: f64 = 0.1;

/// These three only steer a copy to its place. The first is for its length on the sheet's edge.
pub const ALONG_FRAME: f64 = 0.25;
/// For each step to the right, and for each step up.
pub const PULL: [f64; 2] = [0.01, 0.003];
/// For each step by which it would shorten the offcut.
pub const OVERHANG: f64 = 4.0;

/// Only a part's longest straight edges are looked at.
pub const MOST_EDGES: usize = 32;
/// A part with more angles than this tries only those that suit the edges nearby.
pub const MOST_ANGLES: usize = 8;
/// The sine of the largest turn that counts as setting a copy straight.
pub const SLIGHT_TURN: f64 = 0.1;
/// So many such turns are tried, and so many that are drawn at random.
pub const TURNS: usize = 2;
/// So many of a copy's best places get the exact test.
pub const MOST_TESTS: usize = 64;
/// The most copies that are lifted together.
pub const MOST_LIFTED: usize = 4;
/// A sheet is left alone after so many vain tries for each copy.
pub const PATIENCE: usize = 12;
/// A sheet is laid anew to so many lengths, from its old one upwards,
pub const LENGTHS: usize = 4;
/// of which the last is at least this many times the first.
pub const LEAST_STRETCH: f64 = 1.15;
/// After the first length, each part's area counts for this much to one more than this, at random.
pub const LEAST_WEIGHT: f64 = 0.3;

/// Two mates fill at least this share of their hull,
pub const LEAST_FILL_OF_HULL: f64 = 0.85;
/// and their box is at most this many times that of one.
pub const LARGEST_BOX: f64 = 1.9;
/// A hull that fills this share of its box is nested as that box.
pub const AS_GOOD_AS_BOX: f64 = 0.97;
