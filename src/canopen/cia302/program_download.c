/*
 * Program download (CiA 302-3): a master stops a program by 1F51h, clears it, writes a new one to
 * 1F50h, waits for 1F57h, checks 1F56h and starts it. Of the image, only its checksum is kept.
 */
#include <stdlib.h>

#include "canopen/services.h"
#include "cohil/base/crc.h"

enum command { STOP, START, RESET, CLEAR };
/* As 1F51h reads. */
enum state { STOPPED = STOP, STARTED = START, CLEARED = CLEAR };
/* Bit 0 of 1F57h, and the codes in the bits above it. */
enum { IN_PROGRESS = 1 };
enum flash_error { NO_ERROR, NO_VALID_PROGRAM, FORMAT_ERROR = 3 };

struct program {
    const struct program_objects *objects;
    enum state state;
    bool is_original; /* 1F56h is still as the device file or the bench has it */
    bool is_named;    /* the bench has set 1F56h, to `name` */
    uint32_t name;
    /* These two show once the flashing is over. */
    uint32_t identification;
    unsigned error;
    struct timer flashing;
};

#define EACH_PROGRAM(program, canopen)                                                             \
    for (struct program * (program) = (canopen)->programs;                                         \
         (program) < (canopen)->programs + (canopen)->objects->program_count; (program)++)

static struct program *program_of(const struct canopen *canopen, const struct od_entry *entry)
{
    EACH_PROGRAM (program, canopen) {
        if (entry == program->objects->data || entry == program->objects->control)
            return canopen->options.download.on ? program : NULL;
    }
    return NULL;
}

bool program_owns(const struct canopen *canopen, const struct od_entry *entry)
{
    return program_of(canopen, entry) != NULL;
}

static void show(struct canopen *canopen, const struct program *program)
{
    const struct program_objects *objects = program->objects;

    od_store_bits(canopen->od, objects->control, program->state);
    od_store_bits(canopen->od, objects->status,
                  program->flashing.running ? IN_PROGRESS : program->error << 1);
    if (!program->is_original)
        od_store_bits(canopen->od, objects->identification,
                      program->state == CLEARED ? 0 : program->identification);
}

static void enter(struct canopen *canopen, struct program *program, enum state state)
{
    canopen->halted_programs -= program->state != STARTED;
    canopen->halted_programs += state != STARTED;
    program->state = state;
    show(canopen, program);
}

static enum od_abort check_ready(const struct canopen *canopen, const struct program *program,
                                 const struct od_write *write)
{
    if (canopen->status.state != NMT_PRE_OPERATIONAL)
        return od_refuse(write, OD_ABORT_STATE, "the node must be pre-operational for that");
    if (program->flashing.running)
        return od_refuse(write, OD_ABORT_STATE, "the flash is busy; wait for bit 0 of 1F57.%02X",
                         write->entry->sub);
    return OD_OK;
}

static enum od_abort check_command(const struct canopen *canopen, const struct program *program,
                                   const struct od_write *write)
{
    const uint64_t command = write->value.bits;

    if (command > CLEAR)
        return od_refuse(write, OD_ABORT_VALUE,
                         "it takes 0 (stop), 1 (start), 2 (reset), 3 (clear)");
    if (command == START && program->state == STARTED)
        return OD_OK;
    if (command == CLEAR && program->state == STARTED)
        return od_refuse(write, OD_ABORT_STATE, "the program is running; first write 0 (stop)");
    if (command == START && program->state == CLEARED && !program->flashing.running)
        return od_refuse(write, OD_ABORT_STATE, "there is no valid program to start");
    return check_ready(canopen, program, write);
}

static enum od_abort check_image(const struct canopen *canopen, const struct program *program,
                                 const struct od_write *write)
{
    if (program->state != CLEARED)
        return od_refuse(write, OD_ABORT_STATE,
                         "the flash is not cleared; first write %s3 (clear) to 1F51.%02X",
                         program->state == STARTED ? "0 (stop) and " : "", write->entry->sub);
    if (write->value.size > canopen->options.download.size)
        return od_refuse(write, OD_ABORT_TOO_LONG, "it holds at most %u bytes",
                         canopen->options.download.size);
    return check_ready(canopen, program, write);
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    const struct program *program = program_of(canopen, write->entry);

    if (!program || write->origin == OD_FROM_BENCH)
        return OD_OK;
    if (write->entry == program->objects->control)
        return check_command(canopen, program, write);
    return check_image(canopen, program, write);
}

enum od_abort program_admit(const struct canopen *canopen, const struct od_write *write,
                            size_t *limit)
{
    const struct program *program = program_of(canopen, write->entry);

    if (!program || write->entry != program->objects->data)
        return OD_OK;
    if (*limit > canopen->options.download.size)
        *limit = canopen->options.download.size;
    return check_image(canopen, program, write);
}

static void obey(struct canopen *canopen, struct program *program, uint64_t command)
{
    if (command == CLEAR) {
        program->is_original = false;
        program->error = NO_ERROR;
        enter(canopen, program, CLEARED);
    } else if (command == START) {
        enter(canopen, program, STARTED);
    } else {
        enter(canopen, program, program->state == CLEARED ? CLEARED : STOPPED);
    }
}

static uint32_t identify(const struct canopen *canopen, const struct program *program,
                         struct od_value image)
{
    if (canopen->options.download.has_identification)
        return canopen->options.download.identification;
    return program->is_named ? program->name : crc32_of(image.bytes, image.size);
}

static void end_flashing(struct canopen *canopen, struct program *program)
{
    enter(canopen, program, program->error == NO_ERROR ? STOPPED : CLEARED);
}

static void flash(struct canopen *canopen, struct program *program, struct od_value image)
{
    const struct protocol_fault *failure =
        protocol_fault_strikes(canopen, PROTOCOL_FAULT_FLASH_ERROR);
    const struct protocol_fault *slow = protocol_fault_strikes(canopen, PROTOCOL_FAULT_FLASH_SLOW);

    program->identification = identify(canopen, program, image);
    if (protocol_fault_strikes(canopen, PROTOCOL_FAULT_FLASH_CORRUPT))
        program->identification = ~program->identification;
    program->error = image.size > 0 ? NO_ERROR : FORMAT_ERROR;
    if (failure)
        program->error = failure->flash_error;
    timer_set(canopen, &program->flashing,
              slow ? slow->delay_ms : canopen->options.download.flash_ms);
    if (program->flashing.running)
        show(canopen, program);
    else
        end_flashing(canopen, program);
}

static void note_name(struct canopen *canopen, const struct od_write *write)
{
    EACH_PROGRAM (program, canopen) {
        if (write->entry == program->objects->identification && write_changes(write)) {
            program->is_named = true;
            program->name = (uint32_t)write->value.bits;
        }
    }
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    struct program *program = program_of(canopen, write->entry);

    if (write->origin == OD_FROM_BENCH) {
        note_name(canopen, write);
    } else if (program && write->entry == program->objects->control) {
        obey(canopen, program, write->value.bits);
    } else if (program) {
        flash(canopen, program, write->value);
        od_store(canopen->od, write->entry, write->entry->initial);
    }
}

static void tick(struct canopen *canopen)
{
    EACH_PROGRAM (program, canopen) {
        if (timer_expired(canopen, &program->flashing))
            end_flashing(canopen, program);
    }
}

void programs_restart(struct canopen *canopen)
{
    EACH_PROGRAM (program, canopen) {
        timer_stop(&program->flashing);
        if (program->state == CLEARED)
            program->error = NO_VALID_PROGRAM;
        else if (program->state == STOPPED)
            enter(canopen, program, STARTED);
    }
}

/* The flash outlasts what has just reloaded these objects. */
static void reset(struct canopen *canopen)
{
    if (!canopen->options.download.on || canopen->status.state == NMT_OFF)
        return;
    EACH_PROGRAM (program, canopen)
        show(canopen, program);
}

static void create(struct canopen *canopen)
{
    const size_t count = canopen->objects->program_count;

    canopen->programs = must_allocate(count, sizeof(*canopen->programs));
    for (size_t i = 0; i < count; i++)
        canopen->programs[i] = (struct program){
            .objects = &canopen->objects->programs[i], .state = STARTED, .is_original = true};
}

static void destroy(struct canopen *canopen)
{
    free(canopen->programs);
}

const struct service program_service = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .tick = tick,
    .check = check,
    .written = written,
};
