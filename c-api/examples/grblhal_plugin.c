// A grblHAL plugin that nests. IT HAS NOT BEEN BUILT WITH grblHAL, NOR RUN ON A BOARD. Its calls
// were read from the sources of grblHAL's core and SD card plugin, whose interfaces change often.
// grblHAL is under the GPL, version 3 or later, and so is a firmware that links the two.
//
// `$NEST` starts a search that runs while the machine is idle, and writes /nest1.nc, /nest2.nc and
// so on. The operator cuts one with `$F=/nest1.nc`. So nothing starts by itself, and holds, errors
// and resets are grblHAL's to handle, as for any file. Status reports wait for a step.
//
// `describe_job` is yours, and nest.c shows the calls. It must set a profile and a work limit.
// Save this as my_plugin.c in the driver's source folder, define ADD_MY_PLUGIN, and add the library
// to the linker's inputs. Beside grblHAL's own, the board needs the flash and stack that
// docs/reference/figures.md gives, and a file system that can be written.

#include <stdio.h>
#include <string.h>

#include "grbl/hal.h"
#include "tightnest.h"

tightnest_status describe_job(tightnest *nest);

static _Alignas(TIGHTNEST_ALIGNMENT) uint8_t job_memory[8 * 1024], work_memory[48 * 1024];
static tightnest *nest;
static enum { Resting, Searching, Writing } stage;
static uint32_t sheet;
static vfs_file_t *file;
static volatile bool was_reset;
static on_execute_realtime_ptr next_realtime;
static on_reset_ptr next_reset;

static void rest(const char *message) {
    if (file) vfs_close(file);
    file = NULL;
    stage = Resting;
    report_message(message, Message_Info);
}

static bool failed(tightnest_status status) {
    char cause[128];
    if (status >= 0) return false;
    tightnest_explain(nest, cause, sizeof cause);
    rest(cause);
    return true;
}

static void begin_sheet(void) {
    uint64_t sheets, unplaced;
    tightnest_get(nest, TIGHTNEST_SHEETS, &sheets);
    tightnest_get(nest, TIGHTNEST_UNPLACED, &unplaced);
    if (sheet == sheets) {
        rest(unplaced ? "nested, but parts are left over" : "nested");
    } else if (!failed(tightnest_begin_gcode(nest, sheet++, work_memory, sizeof work_memory))) {
        if (!(file = vfs_open("/nest.tmp", "w"))) rest("cannot create /nest.tmp");
    }
}

// Only a whole program gets its name, since half of one could end with the torch on.
static void end_sheet(void) {
    char name[24];
    snprintf(name, sizeof name, "/nest%lu.nc", (unsigned long)sheet);
    vfs_close(file);
    file = NULL;
    vfs_unlink(name);
    if (vfs_rename("/nest.tmp", name) != 0) rest("cannot rename /nest.tmp");
    else report_message(name, Message_Info);
}

static void write_line(void) {
    char line[TIGHTNEST_LINE_SIZE];
    tightnest_status status = tightnest_read_line(nest, line, sizeof line);
    size_t length = strlen(line);
    if (failed(status)) return;
    if (status == TIGHTNEST_DONE) end_sheet();
    else if (length && vfs_write(line, 1, length, file) != length) rest("cannot write /nest.tmp");
}

// grblHAL also calls this during motion, when a step could starve the planner.
static void on_realtime(sys_state_t state) {
    next_realtime(state);
    if (was_reset && stage != Resting) rest("nesting was stopped by a reset");
    if (stage == Resting || state != STATE_IDLE) return;
    if (stage == Searching) {
        tightnest_status status = tightnest_step(nest, 1);
        if (!failed(status) && status == TIGHTNEST_DONE) stage = Writing;
    } else if (file) {
        write_line();
    } else {
        begin_sheet();
    }
}

// This runs in an interrupt, perhaps in the middle of a step, so it must not use the handle.
static void on_reset(void) {
    was_reset = true;
    if (next_reset) next_reset();
}

static status_code_t start_nesting(sys_state_t state, char *arguments) {
    if (state != STATE_IDLE || stage != Resting) return Status_IdleError;
    was_reset = false;
    sheet = 0;
    if (failed(tightnest_init(job_memory, sizeof job_memory, &nest)) || failed(describe_job(nest)) ||
        failed(tightnest_start(nest, work_memory, sizeof work_memory))) {
        return Status_InvalidStatement;
    }
    stage = Searching;
    return Status_OK;
}

void tightnest_fault(void) {
    grbl.enqueue_realtime_command(CMD_RESET);
    for (;;) {}
}

void my_plugin_init(void) {
    static const sys_command_t command = {"NEST", start_nesting, {.noargs = 1}, {.str = "nest"}};
    static sys_commands_t commands = {.n_commands = 1, .commands = &command};
    system_register_commands(&commands);
    next_realtime = grbl.on_execute_realtime;
    grbl.on_execute_realtime = on_realtime;
    next_reset = grbl.on_reset;
    grbl.on_reset = on_reset;
}
