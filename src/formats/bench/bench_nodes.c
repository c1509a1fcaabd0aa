/* The nodes of a bench file and of the --node option. */
#include <stdio.h>
#include <string.h>

#include "bench_parts.h"
#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/formats/eds.h"
#include "cohil/formats/long_job.h"
#include "cohil/formats/text_file.h"
#include "formats/eds/dcf_settings.h"

enum { IDENTITY_INDEX = 0x1018, SERIAL_NUMBER_SUB = 4 };

struct node_plan {
    const char *name;
    const struct device *device;
    struct bus *bus;
    struct canopen_settings settings;
    struct eds_reader *dcf; /* open, or NULL */
    const struct doc *objects;
    struct place place, id_place;
};

static bool parse_id(const char *text, struct place place, uint8_t *id, struct error *error)
{
    int64_t number = CANOPEN_NO_ID;

    if ((!name_equal(text, "none") && !number_parse_integer(text, &number)) || number < 1 ||
        (number > CANOPEN_MAX_ID && number != CANOPEN_NO_ID))
        return fail_at(error, place, "a node id is from 1 to %d, or 'none', not '%s'",
                       CANOPEN_MAX_ID, text);
    *id = (uint8_t)number;
    return true;
}

static bool check_id(const struct node_plan *plan, struct error *error)
{
    if (plan->settings.id == CANOPEN_NO_ID)
        return canopen_dialect_features(plan->device->dialect)->lss ||
               fail_at(error, plan->id_place, "%s has no LSS, so it needs an id",
                       plan->device->name);
    for (size_t i = 0; i < plan->bus->node_count; i++) {
        const struct node *other = plan->bus->nodes[i];

        if (canopen_id(other->canopen) == plan->settings.id)
            return fail_at(error, plan->id_place, "id %u on %s is already taken by %s",
                           plan->settings.id, plan->bus->name, other->name);
    }
    return true;
}

static bool can_run_at(const struct device *device, uint32_t bit_rate)
{
    const struct canopen_features *features = canopen_dialect_features(device->dialect);

    for (size_t i = 0; i < CANOPEN_BIT_RATES; i++) {
        if (canopen_bit_rates[i] == bit_rate && (features->bit_rates >> i & 1))
            return true;
    }
    return false;
}

/* LSS tells nodes without an id apart by their identity, so each needs a serial number. */
static void give_serial_number(struct node *node)
{
    struct od_write write = {
        .entry = od_find(&node->device->dictionary, IDENTITY_INDEX, SERIAL_NUMBER_SUB),
        .origin = OD_FROM_BENCH};

    if (!write.entry || od_is_bytes(write.entry->type))
        return;
    write.value.bits = od_bits(&node->od, write.entry) + node->bench->node_count;
    od_write(&node->od, &write);
}

static struct node *add_node(struct bench_loader *loader, struct node_plan *plan)
{
    struct node *node;

    long_job_pause();
    if (!check_id(plan, loader->error))
        return NULL;
    if (plan->settings.bit_rate == 0 && can_run_at(plan->device, plan->bus->settings.bit_rate))
        plan->settings.bit_rate = plan->bus->settings.bit_rate;
    node = bench_add_node(loader->bench, plan->name, plan->device, plan->bus, plan->settings,
                          plan->place, loader->error);
    if (!node)
        return NULL;
    if (plan->settings.id == CANOPEN_NO_ID)
        give_serial_number(node);
    if ((plan->dcf && !dcf_apply(plan->dcf, node)) ||
        !bench_write_objects(loader, node, plan->objects))
        return NULL;
    canopen_commission(node->canopen);
    blocks_refresh(node->blocks);
    return node;
}

static bool read_bus(struct bench_loader *loader, const struct doc *name, struct node_plan *plan)
{
    if (!doc_expect(name, DOC_TEXT, loader->error))
        return false;
    plan->bus = name ? bench_need_bus(loader->bench, name->text, name->place, loader->error)
                     : loader->bench->buses[0];
    return plan->bus != NULL;
}

static bool read_device(struct bench_loader *loader, const struct doc *body, struct node_plan *plan)
{
    const struct doc *name = doc_get(body, "device");

    if (!doc_expect(name, DOC_TEXT, loader->error))
        return false;
    plan->device = device_library_get_as(&loader->library, name->text, doc_get(body, "behaviour"),
                                         name->place, loader->error);
    return plan->device != NULL;
}

static bool read_dcf(const struct doc *path, struct eds_reader *dcf, struct node_plan *plan)
{
    if (!path)
        return true;
    if (!doc_expect(path, DOC_TEXT, dcf->error))
        return false;
    dcf->name = path_beside(dcf->arena, path->place.file, path->text);
    if (!eds_open_file(dcf))
        return false;
    plan->dcf = dcf;
    plan->settings.id = (uint8_t)dcf->node_id;
    if (can_run_at(plan->device, dcf->bit_rate))
        plan->settings.bit_rate = dcf->bit_rate;
    else if (dcf->bit_rate > 0)
        warn_at(dcf->warner, path->place, "%s cannot run at the DCF's %s; ignored it",
                plan->device->name, quantity_format(dcf->bit_rate, DIM_BIT_RATE).text);
    return true;
}

static bool read_settings(const struct doc *body, struct node_plan *plan, struct error *error)
{
    const struct doc *id = doc_get(body, "id"), *bit_rate = doc_get(body, "bit-rate");

    if (!id && plan->settings.id == 0)
        return doc_fail(body, error, "the key 'id' is missing");
    plan->id_place = id ? id->place : body->place;
    if ((id && !parse_id(id->text, id->place, &plan->settings.id, error)) ||
        !doc_bool(doc_get(body, "strict"), &plan->settings.strict, error) ||
        !bench_read_bit_rate(bit_rate, &plan->settings.bit_rate, error))
        return false;
    if (bit_rate && !can_run_at(plan->device, plan->settings.bit_rate))
        return doc_fail(bit_rate, error, "%s cannot run at %s", plan->device->name, bit_rate->text);
    return true;
}

bool bench_load_node(struct bench_loader *loader, struct doc_item item)
{
    static const char keys[] =
        "device! id behaviour bus bit-rate strict power dcf objects pins drive " CANOPEN_NODE_KEYS;
    const struct doc *body = item.value;
    struct node_plan plan = {.name = item.key->text,
                             .settings.strict = loader->strict,
                             .objects = doc_get(body, "objects"),
                             .place = item.key->place};
    struct arena scratch = {0};
    struct eds_reader dcf = {
        .arena = &scratch, .warner = loader->library.warner, .error = loader->error};
    struct node *node = NULL;

    if (doc_expect_keys(body, keys, loader->error) && read_device(loader, body, &plan) &&
        read_bus(loader, doc_get(body, "bus"), &plan) &&
        read_dcf(doc_get(body, "dcf"), &dcf, &plan) && read_settings(body, &plan, loader->error))
        node = add_node(loader, &plan);
    eds_close(&dcf);
    arena_release(&scratch);
    return node && canopen_configure(node->canopen, body, loader->error) &&
           doc_bool(doc_get(body, "power"), &node->switched_on, loader->error);
}

/* "10", "1-127" or "none". */
static bool parse_ids(char *text, struct place place, uint8_t *first, uint8_t *last,
                      struct error *error)
{
    char *dash = *text ? strchr(text + 1, '-') : NULL;

    if (dash)
        *dash = '\0';
    if (!parse_id(text, place, first, error) ||
        !parse_id(dash ? dash + 1 : text, place, last, error))
        return false;
    if (dash && (*last < *first || *last == CANOPEN_NO_ID))
        return fail_at(error, place, "a range of ids goes upwards, from 1 to %d", CANOPEN_MAX_ID);
    return true;
}

/* nID; those without an id are new1, new2 and so on. */
static const char *name_for(struct bench *bench, unsigned id)
{
    char name[16];
    unsigned number = 0;

    if (id != CANOPEN_NO_ID)
        return arena_printf(&bench->arena, "n%u", id);
    do
        snprintf(name, sizeof(name), "new%u", ++number);
    while (bench_find_node(bench, name));
    return arena_text(&bench->arena, name);
}

static const struct device *get_device(struct bench_loader *loader, const char *name)
{
    const struct doc behaviour = {
        .kind = DOC_TEXT, .place.file = "--behaviour", .text = loader->behaviour};
    const bool applies = loader->behaviour && eds_is_path(name);

    loader->behaviour_used |= applies;
    return device_library_get_as(&loader->library, name, applies ? &behaviour : NULL, NOWHERE,
                                 loader->error);
}

bool bench_load_node_option(struct bench_loader *loader, const char *option)
{
    struct bench *bench = loader->bench;
    const struct place place = {.file = arena_printf(&bench->arena, "--node %s", option)};
    struct node_plan plan = {.bus = bench->buses[0],
                             .settings.strict = loader->strict,
                             .place = place,
                             .id_place = place};
    char *device = arena_text(&bench->arena, option), *at = strrchr(device, '@');
    uint8_t first, last;

    if (!at || at == device)
        return fail_at(loader->error, place, "expected DEVICE@ID, as in generic-io@10");
    *at = '\0';
    if (!parse_ids(at + 1, place, &first, &last, loader->error))
        return false;
    plan.device = get_device(loader, device);
    if (!plan.device)
        return false;
    for (unsigned id = first; id <= last; id++) {
        plan.name = name_for(bench, id);
        plan.settings.id = (uint8_t)id;
        if (!add_node(loader, &plan))
            return false;
    }
    return true;
}
