/* Finds the communication objects of CiA 301 and 302 in a dictionary, once for all its nodes. */
#include "description.h"

enum { SDO_FIRST = 0x1200, RPDO_FIRST = 0x1400, TPDO_FIRST = 0x1800, MAPPING_OFFSET = 0x200 };

const struct od_entry *integer_sub(const struct od_object *object, unsigned sub)
{
    const struct od_entry *entry = od_sub(object, sub);

    return entry && od_types[entry->type].class <= OD_SIGNED ? entry : NULL;
}

static const struct od_entry *variable(const struct od_dictionary *dictionary, uint16_t index)
{
    const struct od_object *object = od_find_object(dictionary, index);

    return object && object->count == 1 ? integer_sub(object, 0) : NULL;
}

static const struct pdo_objects *find_pdos(const struct od_dictionary *dictionary, unsigned first,
                                           struct arena *arena, size_t *count)
{
    struct pdo_objects *pdos = NULL;

    for (unsigned i = 0; i < PDO_MOST; i++) {
        const struct od_object *record = od_find_object(dictionary, (uint16_t)(first + i));
        const struct od_object *mapping =
            od_find_object(dictionary, (uint16_t)(first + MAPPING_OFFSET + i));

        if (!integer_sub(record, 1))
            continue;
        pdos = arena_grow(arena, pdos, *count, sizeof(*pdos));
        pdos[(*count)++] = (struct pdo_objects){
            .number = i + 1,
            .transmit = first == TPDO_FIRST,
            .id = integer_sub(record, 1),
            .type = integer_sub(record, 2),
            .inhibit = integer_sub(record, 3),
            .timer = integer_sub(record, 5),
            .sync_start = integer_sub(record, 6),
            .count = integer_sub(mapping, 0),
            .mapping = mapping,
        };
    }
    return pdos;
}

static const struct sdo_objects *find_servers(const struct od_dictionary *dictionary,
                                              struct arena *arena, size_t *count)
{
    struct sdo_objects *servers = NULL;

    for (unsigned i = 0; i < SDO_MOST; i++) {
        const struct od_object *record = od_find_object(dictionary, (uint16_t)(SDO_FIRST + i));
        const struct sdo_objects server = {i + 1, integer_sub(record, 1), integer_sub(record, 2)};

        if (i > 0 && !(server.request_id && server.answer_id))
            continue;
        servers = arena_grow(arena, servers, *count, sizeof(*servers));
        servers[(*count)++] = server;
    }
    return servers;
}

static const struct program_objects *find_programs(const struct od_dictionary *dictionary,
                                                   struct arena *arena, size_t *count)
{
    const struct od_object *images = od_find_object(dictionary, 0x1F50);
    struct program_objects *programs = NULL;

    for (size_t i = 0; images && i < images->count; i++) {
        const unsigned sub = images->entries[i].sub;
        const struct program_objects program = {
            .data = &images->entries[i],
            .control = integer_sub(od_find_object(dictionary, 0x1F51), sub),
            .identification = integer_sub(od_find_object(dictionary, 0x1F56), sub),
            .status = integer_sub(od_find_object(dictionary, 0x1F57), sub),
        };

        if (sub == 0 || !od_is_bytes(program.data->type) || !program.control)
            continue;
        programs = arena_grow(arena, programs, *count, sizeof(*programs));
        programs[(*count)++] = program;
    }
    return programs;
}

static void find_cia302(struct communication_objects *objects,
                        const struct od_dictionary *dictionary, struct arena *arena)
{
    for (unsigned i = 0; i < STAMP_PARTS; i++) {
        const struct od_entry *part =
            integer_sub(od_find_object(dictionary, VERIFY_CONFIGURATION), i + 1);

        objects->configuration_stamp[i] = part && od_is_writable(part) ? part : NULL;
    }
    objects->nmt_startup = variable(dictionary, 0x1F80);
    objects->programs = find_programs(dictionary, arena, &objects->program_count);
}

/* States and commands are no parameters, so they are never saved. */
static void mark_computed(struct od_dictionary *dictionary, const struct od_object *object,
                          unsigned first_sub)
{
    for (size_t i = 0; object && i < object->count; i++) {
        if (object->entries[i].sub >= first_sub)
            od_mark_computed(dictionary, &object->entries[i]);
    }
}

void objects_find(struct canopen_dialect *dialect, struct od_dictionary *dictionary,
                  struct arena *arena)
{
    struct communication_objects *objects = &dialect->objects;

    *objects = (struct communication_objects){
        .error_register = variable(dictionary, 0x1001),
        .error_history = od_find_object(dictionary, 0x1003),
        .sync_id = variable(dictionary, 0x1005),
        .sync_period = variable(dictionary, 0x1006),
        .sync_window = variable(dictionary, 0x1007),
        .guard_time = variable(dictionary, 0x100C),
        .life_factor = variable(dictionary, 0x100D),
        .save = od_find_object(dictionary, 0x1010),
        .restore = od_find_object(dictionary, 0x1011),
        .time_id = variable(dictionary, 0x1012),
        .emcy_id = variable(dictionary, 0x1014),
        .emcy_inhibit = variable(dictionary, 0x1015),
        .consumers = od_find_object(dictionary, 0x1016),
        .heartbeat_time = variable(dictionary, 0x1017),
        .sync_overflow = variable(dictionary, 0x1019),
        .error_behaviour = od_find_object(dictionary, 0x1029),
    };
    objects->error_count = integer_sub(objects->error_history, 0);
    for (unsigned i = 0; i < IDENTITY_PARTS; i++)
        objects->identity[i] = integer_sub(od_find_object(dictionary, 0x1018), i + 1);
    objects->rpdos = find_pdos(dictionary, RPDO_FIRST, arena, &dialect->features.rpdo_count);
    objects->tpdos = find_pdos(dictionary, TPDO_FIRST, arena, &dialect->features.tpdo_count);
    objects->servers = find_servers(dictionary, arena, &objects->server_count);
    find_cia302(objects, dictionary, arena);

    od_mark_computed(dictionary, objects->error_register);
    mark_computed(dictionary, objects->error_history, 0);
    mark_computed(dictionary, objects->save, 1);
    mark_computed(dictionary, objects->restore, 1);
}
