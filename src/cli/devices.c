#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cohil/formats/device_file.h"
#include "commands.h"

static int list_devices(struct device_library *library)
{
    size_t count;
    const char **names = device_shipped_names(library->arena, &count);
    struct error error;
    int status = EXIT_OK;

    if (count == 0) {
        error_set(&error, NOWHERE, "cohil: the shipped device files were not found");
        return cli_fail(&error, EXIT_FAILED);
    }
    for (size_t i = 0; i < count; i++) {
        const struct device *device = device_library_get(library, names[i], NOWHERE, &error);

        if (device)
            printf("%-20s %s\n", device->name, device->title);
        else
            status = cli_fail(&error, EXIT_BAD_INPUT);
    }
    return status;
}

static void print_pin(const struct pin_spec *pin)
{
    const char *separator = "";

    printf("  %-15s %-14s ", pin->name, pin_role_names[pin->role]);
    for (unsigned quantity = 0; quantity < PIN_QUANTITIES; quantity++) {
        if (pin->quantities >> quantity & 1) {
            printf("%s%s", separator, pin_quantity_name(pin, quantity));
            separator = ", ";
        }
    }
    if (pin->digital)
        printf("%sdigital", separator);
    for (size_t i = 0; i < pin->alias_count; i++)
        printf("%s%s", i == 0 ? "; also called " : ", ", pin->aliases[i]);
    putchar('\n');
}

/* The 32-bit words of the communication profile are bit fields, which read best in hexadecimal. */
static void add_default(const struct od_entry *entry, struct buffer *text)
{
    enum { FIRST_MANUFACTURER_INDEX = 0x2000 };
    const bool bit_field = entry->type == OD_U32 && entry->index < FIRST_MANUFACTURER_INDEX;

    if (entry->plus_node_id)
        buffer_printf(text, "$NODEID+0x%" PRIX64, entry->initial.bits);
    else if (bit_field && !entry->unit)
        buffer_printf(text, "0x%08" PRIX64, entry->initial.bits);
    else
        od_value_format(entry->type, entry->initial, text);
}

static void add_limits(const struct od_entry *entry, struct buffer *text)
{
    for (size_t i = 0; i < entry->span_count; i++) {
        const struct od_span *span = &entry->spans[i];

        buffer_add_text(text, i == 0 ? " {" : ", ");
        od_value_format(entry->type, (struct od_value){.bits = span->low}, text);
        if (span->high != span->low) {
            buffer_add_text(text, "..");
            od_value_format(entry->type, (struct od_value){.bits = span->high}, text);
        }
        if (span->label)
            buffer_printf(text, ": %s", span->label);
    }
    if (entry->span_count > 0)
        buffer_add_char(text, '}');
}

static void print_entry(const struct od_entry *entry)
{
    static const char *const mappings[2][2] = {{"-", "rx"}, {"tx", "both"}};
    struct buffer text = {0};

    add_default(entry, &text);
    printf("  %-8s %-7s %-6s %-4s %-19s %s", od_address_format(entry).text,
           od_types[entry->type].name, od_access_names[entry->access],
           mappings[entry->tpdo][entry->rpdo], buffer_text(&text), entry->name);
    if (entry->unit)
        printf(" [%s]", entry->unit);
    buffer_clear(&text);
    add_limits(entry, &text);
    puts(buffer_text(&text));
    buffer_release(&text);
}

static void print_device(const struct device *device)
{
    printf("%s%s%s\n", device->name, *device->title ? ": " : "", device->title);
    if (*device->vendor)
        printf("vendor: %s\n", device->vendor);
    printf("file: %s\n\n  %-15s %-14s KINDS\n", device->path, "PIN", "ROLE");
    for (size_t i = 0; i < device->pins.count; i++)
        print_pin(&device->pins.specs[i]);
    printf("\n  %-8s %-7s %-6s %-4s %-19s NAME [UNIT] {VALUES}\n", "OBJECT", "TYPE", "ACCESS",
           "PDO", "DEFAULT");
    for (size_t i = 0; i < device->dictionary.count; i++) {
        const struct od_object *object = &device->dictionary.objects[i];

        if (object->shape != OD_VARIABLE)
            printf("  %04X     %-39s %s\n", object->index,
                   object->shape == OD_ARRAY ? "array" : "record", object->name);
        for (size_t j = 0; j < object->count; j++)
            print_entry(&object->entries[j]);
    }
}

static int show_device(struct device_library *library, const char *name, const char *behaviour)
{
    const struct doc asked = {.kind = DOC_TEXT, .place.file = "--behaviour", .text = behaviour};
    struct error error;
    const struct device *device =
        device_library_get_as(library, name, behaviour ? &asked : NULL, NOWHERE, &error);

    if (!device)
        return cli_fail(&error, EXIT_BAD_INPUT);
    print_device(device);
    return EXIT_OK;
}

static int run(int argc, char **argv)
{
    struct arena arena = {0};
    struct device_library library = {.arena = &arena, .warner = &cli_warner};
    const char *behaviour = NULL;
    int status;

    if (argc > 1 && strcmp(argv[1], "--behaviour") == 0) {
        if (argc != 4)
            return cli_bad_usage("devices", "--behaviour takes a name, and then one device");
        behaviour = argv[2];
        argc -= 2;
        argv += 2;
    }
    if (argc > 1 && argv[1][0] == '-')
        return cli_bad_usage("devices", "unknown option '%s'", argv[1]);
    if (argc > 2)
        return cli_bad_usage("devices", "name one device, or none to list them all");
    status = argc == 2 ? show_device(&library, argv[1], behaviour) : list_devices(&library);
    arena_release(&arena);
    return status;
}

const struct command devices_command = {
    .name = "devices",
    .summary = "list the devices, or one's pins and objects",
    .help = "Usage: cohil devices [[--behaviour NAME] DEVICE]\n"
            "\n"
            "Lists the shipped devices. Given a name or the path of a device file, lists its pins\n"
            "and every entry of its object dictionary, with defaults and limits.\n"
            "\n"
            "Options:\n"
            "  --behaviour NAME   with the pins that this behaviour gives an EDS or DCF\n"
            "\n"
            "Examples:\n"
            "  cohil devices\n"
            "  cohil devices ax021901 | grep -i ramp\n"
            "  cohil devices ./my-valve.yaml\n",
    .run = run,
};
