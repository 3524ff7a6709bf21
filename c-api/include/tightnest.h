// tightnest: nests irregular parts on sheets, and writes the G-code that cuts them.
// MIT or Apache-2.0. The manual is docs/guides/call-from-c.md.
//
// Lengths are in micrometres, and angles in 2^-32 of an anticlockwise turn.
// Every function returns a status, which is negative for an error.

#ifndef TIGHTNEST_H
#define TIGHTNEST_H

// Made by cbindgen. To change it, edit c-api/src and run `c-api/check --write-header`.

#include <stdint.h>

// For `open`: a file, to read.
#define TIGHTNEST_OPEN_READ 0

// For `open`: a file, to write anew.
#define TIGHTNEST_OPEN_REPLACE 1

// For `open`: a file, to write from its start. Make it if need be. It may be emptied first, but a
// power cut is less likely to damage a card if it is not.
#define TIGHTNEST_OPEN_OVERWRITE 2

// For `open`: a folder, to list.
#define TIGHTNEST_OPEN_FOLDER 3

// The size of an entry that is a folder.
#define TIGHTNEST_FOLDER 4294967295u

// Set: the seed of the random numbers. The default is 0.
#define TIGHTNEST_SEED 1

// Set: the moves after which the search is over. By default it has no limit.
#define TIGHTNEST_WORK_LIMIT 2

// Set: the least distance between two parts. The default is 0.
#define TIGHTNEST_SPACING 3

// Set: the least distance from a part to the material's edge. The default is 0.
#define TIGHTNEST_MARGIN 4

// Set: 0 keeps parts out of the holes of others. The default is 1.
#define TIGHTNEST_PARTS_IN_HOLES 5

// Set: 1 seeks the most value on the sheets in stock. The default, 0, seeks the cheapest sheets.
#define TIGHTNEST_FILL 6

// Set: nests on the shortest strip of this height, in place of sheets.
#define TIGHTNEST_STRIP_HEIGHT 7

// Set, for the part added last: 1 lets a copy be flipped over. The default is 0.
#define TIGHTNEST_PART_MIRROR 100

// Set, for the part added last: what a copy is worth under `TIGHTNEST_FILL`. The default is 1.
#define TIGHTNEST_PART_VALUE 101

// Set, for the part added last: the worst quality of zone it may lie on. By default it avoids all.
#define TIGHTNEST_PART_MIN_QUALITY 102

// Set, for the sheet added last: what it costs to use one. The default is 1.
#define TIGHTNEST_SHEET_COST 200

// Get: the moves made so far.
#define TIGHTNEST_WORK 300

// Get: a hash of the best layout, which is the same on every processor.
#define TIGHTNEST_FINGERPRINT 301

// Get: the copies that the best layout places.
#define TIGHTNEST_PLACED 302

// Get: the copies that it leaves out, for want of room.
#define TIGHTNEST_UNPLACED 303

// Get: the sheets that it uses. A strip is one sheet.
#define TIGHTNEST_SHEETS 304

// Get: the length that it uses of the strip, or of the least used sheet. 0 under `TIGHTNEST_FILL`.
#define TIGHTNEST_LENGTH 305

// Get, once a program has given a line: how many lines it has.
#define TIGHTNEST_LINES 306

// Get, once a program has given a line: the seconds that it takes, without acceleration.
#define TIGHTNEST_SECONDS 307

// Set: one of the four profiles below. That gives every `TIGHTNEST_MACHINE_` key its built-in
// value. Those keys can then be set and got. Feeds are in mm per minute.
#define TIGHTNEST_PROFILE 400

// A laser on grbl, grblHAL or FluidNC in laser mode.
#define TIGHTNEST_GRBL_LASER 0

// A plasma torch with a Z axis on grbl, grblHAL or FluidNC.
#define TIGHTNEST_GRBL_PLASMA 1

// A router on grbl, grblHAL or FluidNC.
#define TIGHTNEST_GRBL_ROUTER 2

// A plasma torch under LinuxCNC's QtPlasmaC.
#define TIGHTNEST_LINUXCNC_PLASMA 3

// The width of the cut.
#define TIGHTNEST_MACHINE_KERF 1000

// The travel along x.
#define TIGHTNEST_MACHINE_BED_WIDTH 1001

// The travel along y.
#define TIGHTNEST_MACHINE_BED_HEIGHT 1002

// The speed of cutting.
#define TIGHTNEST_MACHINE_FEED 1003

// The speed of rapid moves, for the estimate of time.
#define TIGHTNEST_MACHINE_RAPID_FEED 1004

// The S word: a laser's power or a spindle's speed.
#define TIGHTNEST_MACHINE_POWER 1005

// The wait after the torch or spindle starts, in milliseconds.
#define TIGHTNEST_MACHINE_START_DELAY 1006

// 1 to cut outlines clockwise and holes anticlockwise, 0 for the reverse.
#define TIGHTNEST_MACHINE_CLOCKWISE 1007

// How far from the path to pierce, where there is room.
#define TIGHTNEST_MACHINE_LEAD_IN 1008

// 1 to lead in along a half circle, 0 along a straight line.
#define TIGHTNEST_MACHINE_CURVED_LEAD_IN 1009

// A hole whose rim is shorter than that of a circle of this diameter is small.
#define TIGHTNEST_MACHINE_SMALL_HOLE 1010

// The feed in small holes, in percent of `TIGHTNEST_MACHINE_FEED`.
#define TIGHTNEST_MACHINE_SMALL_HOLE_FEED 1011

// How often a laser goes along each cut.
#define TIGHTNEST_MACHINE_PASSES 1012

// The speed of engraving.
#define TIGHTNEST_MACHINE_ENGRAVE_FEED 1013

// A laser's S word while it engraves. 0 leaves engraving out.
#define TIGHTNEST_MACHINE_ENGRAVE_POWER 1014

// How deep a router engraves. 0 leaves engraving out.
#define TIGHTNEST_MACHINE_ENGRAVE_DEPTH 1015

// The height of rapid moves.
#define TIGHTNEST_MACHINE_SAFE_HEIGHT 1016

// The torch's height while it pierces.
#define TIGHTNEST_MACHINE_PIERCE_HEIGHT 1017

// The torch's height while it cuts.
#define TIGHTNEST_MACHINE_CUT_HEIGHT 1018

// The speed of going down to cut.
#define TIGHTNEST_MACHINE_PLUNGE_FEED 1019

// How far below zero to probe for the material before each pierce. 0 does not probe.
#define TIGHTNEST_MACHINE_PROBE_DEPTH 1020

// The speed of probing.
#define TIGHTNEST_MACHINE_PROBE_FEED 1021

// How far a floating head gives way before its switch trips.
#define TIGHTNEST_MACHINE_PROBE_OFFSET 1022

// How deep a router cuts in all.
#define TIGHTNEST_MACHINE_DEPTH 1023

// The most that one pass takes.
#define TIGHTNEST_MACHINE_STEP_DOWN 1024

// The holding tabs on each outline, and on each hole that is not small or holds a part.
#define TIGHTNEST_MACHINE_TABS 1025

// The width of the material that a tab leaves.
#define TIGHTNEST_MACHINE_TAB_WIDTH 1026

// How far a tab stands above the full depth.
#define TIGHTNEST_MACHINE_TAB_HEIGHT 1027

// 1 to cut at the feed of QtPlasmaC's material. Setting `TIGHTNEST_MACHINE_FEED` makes it 0.
#define TIGHTNEST_MACHINE_MATERIAL_FEED 1028

// How far into the scrap a closed cut ends, where there is room. Small holes have none.
#define TIGHTNEST_MACHINE_LEAD_OUT 1029

// How far a closed cut without a lead-out goes on past its start.
#define TIGHTNEST_MACHINE_OVERCUT 1030

// 1 to keep rapid moves off the parts and slugs that are cut free, as those may tip up.
#define TIGHTNEST_MACHINE_AVOID_FREE_PARTS 1031

// How far the next part, or hole of a part, is to be from the last three, where one is.
#define TIGHTNEST_MACHINE_HEAT_DISTANCE 1032

// 1 if a plasma table engraves: with QtPlasmaC's scribe, or on grbl with a marker on `M8`.
#define TIGHTNEST_MACHINE_MARKER 1033

// The torch's height while the marker engraves.
#define TIGHTNEST_MACHINE_MARKER_HEIGHT 1034

// How far the marker is from the torch towards lesser x.
#define TIGHTNEST_MACHINE_MARKER_LEFT 1035

// How far the marker is from the torch towards greater x.
#define TIGHTNEST_MACHINE_MARKER_RIGHT 1036

// How far the marker is from the torch towards lesser y.
#define TIGHTNEST_MACHINE_MARKER_FRONT 1037

// How far the marker is from the torch towards greater y.
#define TIGHTNEST_MACHINE_MARKER_BACK 1038

// How far a router goes along a closed cut to get down by one pass. 0 plunges.
#define TIGHTNEST_MACHINE_RAMP 1039

// Lent memory starts at a multiple of this.
#define TIGHTNEST_ALIGNMENT 8

// The bytes that hold any line of G-code, with its line feed and its closing zero.
#define TIGHTNEST_LINE_SIZE 80

// A right angle. Unsigned multiples of it are exact.
#define TIGHTNEST_QUARTER_TURN 1073741824u

// The bulge of an anticlockwise half circle, which is the longest arc.
#define TIGHTNEST_HALF_CIRCLE 1073741824

// As a sheet's stock: as many as are needed.
#define TIGHTNEST_UNLIMITED 4294967295u

// A console with its job. It lies in the memory lent to `tightnest_console_init`.
typedef struct tightnest_console tightnest_console;

// One job, from its description to its G-code. It lies in the memory lent to `tightnest_init`.
typedef struct tightnest tightnest;

// What every function returns. Later versions may add errors, so test for `< 0`.
typedef int32_t tightnest_status;

// A point, in micrometres.
typedef struct {
  // To the right.
  int32_t x;
  // Upwards.
  int32_t y;
} tightnest_point;

// A closed line, in either direction. Its first point may be repeated at its end.
//
// A shape is an array of rings: its outline, then its holes.
typedef struct {
  // The corners.
  const tightnest_point *points;
  // At least 3.
  uint32_t count;
} tightnest_ring;

// A point in micrometres, and the line or arc from it to the next, as in a polyline of DXF.
typedef struct {
  // To the right.
  int32_t x;
  // Upwards.
  int32_t y;
  // 0 for a line. For an arc of at most 50 m in radius, the tangent of a quarter of its
  // anticlockwise sweep, times `TIGHTNEST_HALF_CIRCLE`.
  int32_t bulge;
} tightnest_corner;

// A ring of lines and arcs, in either direction. A circle is two corners of half circles.
//
// A curved shape is an array of contours: its outline, then its holes.
typedef struct {
  // The last leads to the first.
  const tightnest_corner *corners;
  // At least 2.
  uint32_t count;
} tightnest_contour;

// Where one copy lies: it is mirrored or not, turned about its own origin, then moved.
typedef struct {
  // Counted from 0, in the order of `tightnest_add_part`.
  uint32_t part;
  // Which of the layout's `TIGHTNEST_SHEETS` it lies on, from 0.
  uint32_t sheet;
  // That sheet's kind, counted from 0 in the order of `tightnest_add_sheet`.
  uint32_t sheet_kind;
  // 1 if (x, y) becomes (x, -y), else 0.
  uint32_t mirrored;
  // The anticlockwise turn.
  uint32_t angle;
  // Where the part's origin comes to lie, in the sheet's coordinates.
  tightnest_point origin;
} tightnest_placement;

// Takes a piece of what a controller says.
typedef void (*tightnest_hear)(void *listener, const char *text);

// What a firmware does for the console. Later versions may add fields, so clear those that you do
// not set. Strings are UTF-8, and last only for the call.
//
// `open` to `close` are the card, and `execute` to `milliseconds` the machine. Either group may be
// null as a whole. The card's give `TIGHTNEST_OK` or one of the `TIGHTNEST_CARD_` errors.
typedef struct {
  // `sizeof(tightnest_callbacks)`
  uint32_t size;
  // Each function gets it.
  void *context;
  // Shows a line, which comes without its end.
  void (*print)(void *context, const char *line);
  // Comes between any two short pieces of work. Anything but 0 ends the command.
  uint32_t (*turn)(void *context);
  // One file or folder is open at a time. The path is from the card's root, in any case, with
  // `/` between folders. A card that is missing must not seem to be an empty one.
  tightnest_status (*open)(void *context, const char *path, uint32_t access);
  // Fills `bytes`, or less at the end of the file, and gives how far.
  tightnest_status (*read)(void *context, uint8_t *bytes, uint32_t size, uint32_t *count);
  // Writes all of `bytes`.
  tightnest_status (*write)(void *context, const uint8_t *bytes, uint32_t size);
  // Gives the name and the size of the folder's next entry, or returns `TIGHTNEST_DONE`.
  // The name must last until the card's next call.
  tightnest_status (*read_entry)(void *context, const char **name, uint32_t *size);
  // Follows each `open` that has succeeded. On success, all that was written is on the card.
  tightnest_status (*close)(void *context);
  // Has a controller of the grbl family take a line as if from its port, and gives `hear` all
  // that it says to it, with its line ends, up to `ok` or `error:N`. To `?` it gives only a status
  // report. It may wait for the motion. If the controller has been reset since the command
  // began, it gives no `ok`, and returns anything but `TIGHTNEST_OK`.
  tightnest_status (*execute)(void *context, const char *line, tightnest_hear hear, void *listener);
  // Brings the motion to rest and resets the controller, unless it has been reset. It returns
  // once the tool is off. `execute` is then called no more in that command.
  void (*abort)(void *context);
  // From any start. The count may wrap.
  uint32_t (*milliseconds)(void *context);
} tightnest_callbacks;

// The call succeeded.
#define TIGHTNEST_OK 0

// The search is over, or the program has no more lines.
#define TIGHTNEST_DONE 1

// No line is ready yet. Call again.
#define TIGHTNEST_BUSY 2

// The call succeeded, and has something for the operator to read.
#define TIGHTNEST_WARNING 3

// A pointer is null.
#define TIGHTNEST_ERROR_NULL -1

// A pointer is not aligned for its type, or lent memory not to `TIGHTNEST_ALIGNMENT`.
#define TIGHTNEST_ERROR_ALIGNMENT -2

// A buffer is too short.
#define TIGHTNEST_ERROR_MEMORY -3

// The handle is not from `tightnest_init`, or its memory was moved or cleared.
#define TIGHTNEST_ERROR_HANDLE -4

// The call comes too early or too late.
#define TIGHTNEST_ERROR_ORDER -5

// This version has no such key for this function.
#define TIGHTNEST_ERROR_KEY -6

// A number is out of range, or two buffers overlap.
#define TIGHTNEST_ERROR_VALUE -7

// The rings cross, enclose nothing, have too many points or lie over 100 m from the origin.
#define TIGHTNEST_ERROR_SHAPE -8

// The job cannot be nested.
#define TIGHTNEST_ERROR_JOB -9

// The machine cannot cut this safely.
#define TIGHTNEST_ERROR_CUT -10

// The console has refused a line, and printed why.
#define TIGHTNEST_ERROR_COMMAND -11

// From a card's callback: there is no card, or it does not answer.
#define TIGHTNEST_CARD_MISSING -100

// From a card's callback: it has no such file or folder.
#define TIGHTNEST_CARD_NOT_FOUND -101

// From a card's callback: it has no room left.
#define TIGHTNEST_CARD_FULL -102

// From a card's callback: it or the file may not be written.
#define TIGHTNEST_CARD_LOCKED -103

// From a card's callback: any other fault.
#define TIGHTNEST_CARD_DAMAGED -104



#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Gives the bytes with which `tightnest_init` can hold any job of this size.
//
// `shapes` counts parts, sheets and zones. `points` counts all their points and listed angles.
// `copies` counts the copies of all parts.
tightnest_status tightnest_job_memory(uint32_t shapes,
                                      uint32_t points,
                                      uint32_t copies,
                                      uint32_t *bytes);

// Begins an empty job in `memory`, and gives its handle, or null on an error.
//
// The memory must stay in place while the handle is used. There is nothing to free: to drop a job
// at any stage, stop using its handle. A handle must be in only one call at a time.
tightnest_status tightnest_init(void *memory, uint32_t size, tightnest **nest);

// Sets a key. Those of the machine can change at any time, and hold from the next
// `tightnest_begin_gcode`. The others can change until `tightnest_start`.
tightnest_status tightnest_set(tightnest *nest, uint32_t key, uint64_t value);

// Adds a part, each copy of which lies at one of `angles`. With no angles, any is allowed.
//
// This and the next two functions copy what they are given, and on an error add nothing.
tightnest_status tightnest_add_part(tightnest *nest,
                                    const tightnest_ring *rings,
                                    uint32_t ring_count,
                                    uint32_t copies,
                                    const uint32_t *angles,
                                    uint32_t angle_count);

// Adds a kind of sheet, of any shape. `stock` is how many there are, or `TIGHTNEST_UNLIMITED`.
tightnest_status tightnest_add_sheet(tightnest *nest,
                                     const tightnest_ring *rings,
                                     uint32_t ring_count,
                                     uint32_t stock);

// Adds a place that parts avoid to the sheet added last. See `TIGHTNEST_PART_MIN_QUALITY`.
//
// Quality 0 is a clamp: a program whose cut would enter it is refused. Parts may touch a zone, so
// put one of quality 1 round each clamp, a kerf larger on every side.
tightnest_status tightnest_add_zone(tightnest *nest,
                                    const tightnest_ring *rings,
                                    uint32_t ring_count,
                                    uint32_t quality);

// As `tightnest_add_part`, for a part of lines and arcs. Its arcs are cut as G2 and G3.
//
// The search nests a polygon round it: the closest of those within 0.1 to 10 mm that has at most
// `most_points` points. Fewer make the search smaller and faster, and leave the parts further
// apart. What is cut is as it is given.
//
// For `tightnest_job_memory`, count 6 points for each corner and each contour, and twice
// `most_points`. The time grows with the contours times the corners.
tightnest_status tightnest_add_curved_part(tightnest *nest,
                                           const tightnest_contour *contours,
                                           uint32_t contour_count,
                                           uint32_t copies,
                                           const uint32_t *angles,
                                           uint32_t angle_count,
                                           uint32_t most_points);

// Offsets a curved part for the machine's kerf, as its programs will. Call it before
// `tightnest_start`, whose `memory` serves. Parts are counted from 0, curved or not.
//
// With `TIGHTNEST_WARNING`, `text` has one or two lines that name the part and the place: a hole is
// too small and will be left uncut, or a slot too narrow. 192 bytes hold them whole.
// Otherwise it is empty. Edges that cross give `TIGHTNEST_ERROR_CUT`.
tightnest_status tightnest_check_kerf(tightnest *nest,
                                      uint32_t part,
                                      void *memory,
                                      uint32_t size,
                                      char *text,
                                      uint32_t text_size);

// Gives the least bytes for `tightnest_start`. More make the search faster, and change no layout.
tightnest_status tightnest_search_memory(tightnest *nest, uint32_t *bytes);

// Checks the job and makes a first layout. From here on there is always a valid one.
//
// `memory` is in use until `tightnest_begin_gcode`. After an error, the job can still be changed.
tightnest_status tightnest_start(tightnest *nest, void *memory, uint32_t size);

// Makes up to `moves` moves, in a time that is bounded in proportion to that number.
//
// Returns `TIGHTNEST_DONE` at `TIGHTNEST_WORK_LIMIT`, or if no layout can be better.
tightnest_status tightnest_step(tightnest *nest, uint32_t moves);

// Gives the value of a key.
tightnest_status tightnest_get(tightnest *nest, uint32_t key, uint64_t *value);

// Gives `count` of the best layout's `TIGHTNEST_PLACED` placements, from number `first` on.
// A step may change them all.
tightnest_status tightnest_read_placements(tightnest *nest,
                                           uint32_t first,
                                           tightnest_placement *placements,
                                           uint32_t count);

// Gives the bytes that `tightnest_begin_gcode` needs for one sheet of the best layout.
tightnest_status tightnest_gcode_memory(tightnest *nest, uint32_t sheet, uint32_t *bytes);

// Ends the search, and begins the program for one of the layout's `TIGHTNEST_SHEETS`, from 0.
//
// `memory` may be that of the search or of an earlier program, which is no longer needed.
// The program's origin is the lower left corner of the box round the sheet.
tightnest_status tightnest_begin_gcode(tightnest *nest,
                                       uint32_t sheet,
                                       void *memory,
                                       uint32_t size);

// Does a bounded piece of work, and gives the next line as a string that ends in a line feed.
// `size` is at least `TIGHTNEST_LINE_SIZE`.
//
// With `TIGHTNEST_BUSY`, `TIGHTNEST_DONE` or an error, the string is empty. The whole sheet is
// planned first, so `TIGHTNEST_ERROR_CUT` never follows a line.
tightnest_status tightnest_read_line(tightnest *nest, char *line, uint32_t size);

// Gives a string that says why the last call to fail did so, or what is wrong with the handle.
// It is cut short to fit `size`; 128 bytes hold it whole. The wording may change.
tightnest_status tightnest_explain(tightnest *nest, char *text, uint32_t size);

// Firmware without an operating system defines this. It is called only if the library finds
// a bug of its own or damaged memory. It should switch the tool off and reset, and not return.
extern void tightnest_fault(void);

// Begins the console that docs/reference/console.md describes, and gives its handle, or null on an
// error. It copies `callbacks`, and calls none of them yet.
//
// `memory` holds the job, its search and its programs, and must stay in place. With 96 KiB it
// takes about the jobs that the device does. There is nothing to free.
//
// Without an operating system, the library has the console only if built with `--features console`.
tightnest_status tightnest_console_init(void *memory,
                                        uint32_t size,
                                        const tightnest_callbacks *callbacks,
                                        tightnest_console **console);

// Obeys a line to its end, with a `turn` between its pieces of work. The last line printed is
// `ok`, or else `error: CAUSE` with `TIGHTNEST_ERROR_COMMAND`. A callback must not call this.
//
// `is_typed` is 1 for an operator's line, and 0 for one of a file or a macro, which never moves the
// machine. Nor does any after an error or a cut, until the lines have paused for half a second.
// `stop`, `hold` and `resume` do nothing here: the firmware must heed them as they arrive.
tightnest_status tightnest_console_execute(tightnest_console *console,
                                           const char *line,
                                           uint32_t is_typed);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* TIGHTNEST_H */
