//! The keys of `tightnest_set` and `tightnest_get`, and their values. The numbers never change.

/// Set: the seed of the random numbers. The default is 0.
pub const TIGHTNEST_SEED: u32 = 1;
/// Set: the moves after which the search is over. By default it has no limit.
pub const TIGHTNEST_WORK_LIMIT: u32 = 2;
/// Set: the least distance between two parts. The default is 0.
pub const TIGHTNEST_SPACING: u32 = 3;
/// Set: the least distance from a part to the material's edge. The default is 0.
pub const TIGHTNEST_MARGIN: u32 = 4;
/// Set: 0 keeps parts out of the holes of others. The default is 1.
pub const TIGHTNEST_PARTS_IN_HOLES: u32 = 5;
/// Set: 1 seeks the most value on the sheets in stock. The default, 0, seeks the cheapest sheets.
pub const TIGHTNEST_FILL: u32 = 6;
/// Set: nests on the shortest strip of this height, in place of sheets.
pub const TIGHTNEST_STRIP_HEIGHT: u32 = 7;

/// Set, for the part added last: 1 lets a copy be flipped over. The default is 0.
pub const TIGHTNEST_PART_MIRROR: u32 = 100;
/// Set, for the part added last: what a copy is worth under `TIGHTNEST_FILL`. The default is 1.
pub const TIGHTNEST_PART_VALUE: u32 = 101;
/// Set, for the part added last: the worst quality of zone it may lie on. By default it avoids all.
pub const TIGHTNEST_PART_MIN_QUALITY: u32 = 102;

/// Set, for the sheet added last: what it costs to use one. The default is 1.
pub const TIGHTNEST_SHEET_COST: u32 = 200;

/// Get: the moves made so far.
pub const TIGHTNEST_WORK: u32 = 300;
/// Get: a hash of the best layout, which is the same on every processor.
pub const TIGHTNEST_FINGERPRINT: u32 = 301;
/// Get: the copies that the best layout places.
pub const TIGHTNEST_PLACED: u32 = 302;
/// Get: the copies that it leaves out, for want of room.
pub const TIGHTNEST_UNPLACED: u32 = 303;
/// Get: the sheets that it uses. A strip is one sheet.
pub const TIGHTNEST_SHEETS: u32 = 304;
/// Get: the length that it uses of the strip, or of the least used sheet. 0 under `TIGHTNEST_FILL`.
pub const TIGHTNEST_LENGTH: u32 = 305;
/// Get, once a program has given a line: how many lines it has.
pub const TIGHTNEST_LINES: u32 = 306;
/// Get, once a program has given a line: the seconds that it takes, without acceleration.
pub const TIGHTNEST_SECONDS: u32 = 307;

/// Set: one of the four profiles below. That gives every `TIGHTNEST_MACHINE_` key its built-in
/// value. Those keys can then be set and got. Feeds are in mm per minute.
pub const TIGHTNEST_PROFILE: u32 = 400;
/// A laser on grbl, grblHAL or FluidNC in laser mode.
pub const TIGHTNEST_GRBL_LASER: u32 = 0;
/// A plasma torch with a Z axis on grbl, grblHAL or FluidNC.
pub const TIGHTNEST_GRBL_PLASMA: u32 = 1;
/// A router on grbl, grblHAL or FluidNC.
pub const TIGHTNEST_GRBL_ROUTER: u32 = 2;
/// A plasma torch under LinuxCNC's QtPlasmaC.
pub const TIGHTNEST_LINUXCNC_PLASMA: u32 = 3;

/// The width of the cut.
pub const TIGHTNEST_MACHINE_KERF: u32 = 1000;
/// The travel along x.
pub const TIGHTNEST_MACHINE_BED_WIDTH: u32 = 1001;
/// The travel along y.
pub const TIGHTNEST_MACHINE_BED_HEIGHT: u32 = 1002;
/// The speed of cutting.
pub const TIGHTNEST_MACHINE_FEED: u32 = 1003;
/// The speed of rapid moves, for the estimate of time.
pub const TIGHTNEST_MACHINE_RAPID_FEED: u32 = 1004;
/// The S word: a laser's power or a spindle's speed.
pub const TIGHTNEST_MACHINE_POWER: u32 = 1005;
/// The wait after the torch or spindle starts, in milliseconds.
pub const TIGHTNEST_MACHINE_START_DELAY: u32 = 1006;
/// 1 to cut outlines clockwise and holes anticlockwise, 0 for the reverse.
pub const TIGHTNEST_MACHINE_CLOCKWISE: u32 = 1007;
/// How far from the path to pierce, where there is room.
pub const TIGHTNEST_MACHINE_LEAD_IN: u32 = 1008;
/// 1 to lead in along a half circle, 0 along a straight line.
pub const TIGHTNEST_MACHINE_CURVED_LEAD_IN: u32 = 1009;
/// A hole whose rim is shorter than that of a circle of this diameter is small.
pub const TIGHTNEST_MACHINE_SMALL_HOLE: u32 = 1010;
/// The feed in small holes, in percent of `TIGHTNEST_MACHINE_FEED`.
pub const TIGHTNEST_MACHINE_SMALL_HOLE_FEED: u32 = 1011;
/// How often a laser goes along each cut.
pub const TIGHTNEST_MACHINE_PASSES: u32 = 1012;
/// The speed of engraving.
pub const TIGHTNEST_MACHINE_ENGRAVE_FEED: u32 = 1013;
/// A laser's S word while it engraves. 0 leaves engraving out.
pub const TIGHTNEST_MACHINE_ENGRAVE_POWER: u32 = 1014;
/// How deep a router engraves. 0 leaves engraving out.
pub const TIGHTNEST_MACHINE_ENGRAVE_DEPTH: u32 = 1015;
/// The height of rapid moves.
pub const TIGHTNEST_MACHINE_SAFE_HEIGHT: u32 = 1016;
/// The torch's height while it pierces.
pub const TIGHTNEST_MACHINE_PIERCE_HEIGHT: u32 = 1017;
/// The torch's height while it cuts.
pub const TIGHTNEST_MACHINE_CUT_HEIGHT: u32 = 1018;
/// The speed of going down to cut.
pub const TIGHTNEST_MACHINE_PLUNGE_FEED: u32 = 1019;
/// How far below zero to probe for the material before each pierce. 0 does not probe.
pub const TIGHTNEST_MACHINE_PROBE_DEPTH: u32 = 1020;
/// The speed of probing.
pub const TIGHTNEST_MACHINE_PROBE_FEED: u32 = 1021;
/// How far a floating head gives way before its switch trips.
pub const TIGHTNEST_MACHINE_PROBE_OFFSET: u32 = 1022;
/// How deep a router cuts in all.
pub const TIGHTNEST_MACHINE_DEPTH: u32 = 1023;
/// The most that one pass takes.
pub const TIGHTNEST_MACHINE_STEP_DOWN: u32 = 1024;
/// The holding tabs on each outline, and on each hole that is not small or holds a part.
pub const TIGHTNEST_MACHINE_TABS: u32 = 1025;
/// The width of the material that a tab leaves.
pub const TIGHTNEST_MACHINE_TAB_WIDTH: u32 = 1026;
/// How far a tab stands above the full depth.
pub const TIGHTNEST_MACHINE_TAB_HEIGHT: u32 = 1027;
/// 1 to cut at the feed of QtPlasmaC's material. Setting `TIGHTNEST_MACHINE_FEED` makes it 0.
pub const TIGHTNEST_MACHINE_MATERIAL_FEED: u32 = 1028;
/// How far into the scrap a closed cut ends, where there is room. Small holes have none.
pub const TIGHTNEST_MACHINE_LEAD_OUT: u32 = 1029;
/// How far a closed cut without a lead-out goes on past its start.
pub const TIGHTNEST_MACHINE_OVERCUT: u32 = 1030;
/// 1 to keep rapid moves off the parts and slugs that are cut free, as those may tip up.
pub const TIGHTNEST_MACHINE_AVOID_FREE_PARTS: u32 = 1031;
/// How far the next part, or hole of a part, is to be from the last three, where one is.
pub const TIGHTNEST_MACHINE_HEAT_DISTANCE: u32 = 1032;
/// 1 if a plasma table engraves: with QtPlasmaC's scribe, or on grbl with a marker on `M8`.
pub const TIGHTNEST_MACHINE_MARKER: u32 = 1033;
/// The torch's height while the marker engraves.
pub const TIGHTNEST_MACHINE_MARKER_HEIGHT: u32 = 1034;
/// How far the marker is from the torch towards lesser x.
pub const TIGHTNEST_MACHINE_MARKER_LEFT: u32 = 1035;
/// How far the marker is from the torch towards greater x.
pub const TIGHTNEST_MACHINE_MARKER_RIGHT: u32 = 1036;
/// How far the marker is from the torch towards lesser y.
pub const TIGHTNEST_MACHINE_MARKER_FRONT: u32 = 1037;
/// How far the marker is from the torch towards greater y.
pub const TIGHTNEST_MACHINE_MARKER_BACK: u32 = 1038;
/// How far a router goes along a closed cut to get down by one pass. 0 plunges.
pub const TIGHTNEST_MACHINE_RAMP: u32 = 1039;
