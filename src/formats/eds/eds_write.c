/* Writes EDS and DCF files, with every key that CiA 306 asks for. */
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "cohil/formats/device_file.h"
#include "cohil/formats/long_job.h"
#include "cohil/sim/bus.h"
#include "eds_parts.h"

enum { LONGEST_TEXT = 241, REFUSE_WRITE_ON_DOWNLOAD = 1 };

struct writer {
    struct buffer *text;
    const struct node *node;
    const struct node *twin; /* with the next id, for an EDS; NULL for a DCF */
    bool float_bits;
};

/* On one line, and no longer than the standard allows. */
static void put_text(const struct writer *writer, const char *key, const char *text)
{
    size_t length = strnlen(text, LONGEST_TEXT);

    while (((unsigned char)text[length] & 0xC0) == 0x80 && length > 0)
        length--;
    buffer_printf(writer->text, "%s=", key);
    for (size_t i = 0; i < length; i++)
        buffer_add_char(writer->text, (char)((unsigned char)text[i] < ' ' ? ' ' : text[i]));
    buffer_add_char(writer->text, '\n');
}

/* A reader trims a value, and takes one that starts with a semicolon for a comment. */
static void put_string(const struct writer *writer, struct od_value value)
{
    struct buffer text = {0};

    od_value_format(OD_STRING, value, &text);
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];

        long_job_progress();
        if ((i == 0 && c == ';') || ((i == 0 || i == text.size - 1) && c == ' '))
            buffer_printf(writer->text, "\\x%02X", (unsigned)c);
        else
            buffer_add_char(writer->text, c);
    }
    buffer_release(&text);
}

static void put_value(const struct writer *writer, const char *key, const struct od_entry *entry,
                      struct eds_value value)
{
    const struct od_type_info *type = &od_types[entry->type];
    const bool is_count = entry->sub == 0 && entry->object->shape != OD_VARIABLE;

    if (od_is_bytes(entry->type))
        long_job_pause();
    buffer_printf(writer->text, "%s=%s", key, value.plus_node_id ? "$NODEID+" : "");
    if (value.plus_node_id || (entry->type == OD_U32 && entry->index < 0x2000 && !is_count) ||
        (type->class == OD_REAL &&
         (writer->float_bits || !isfinite(od_to_number(entry->type, value.value.bits)))))
        buffer_printf(writer->text, "0x%" PRIX64, value.value.bits);
    else if (entry->type == OD_STRING)
        put_string(writer, value.value);
    else
        od_value_format(entry->type, value.value, writer->text);
    buffer_add_char(writer->text, '\n');
}

/* Masters write only what differs from an EDS, so its default is what a fresh node answers. */
static struct eds_value default_of(const struct writer *writer, const struct od_entry *entry)
{
    struct eds_value value = {entry->initial, entry->plus_node_id};

    if (!writer->twin || entry->access == OD_WO)
        return value;
    value.value = od_load(&writer->node->od, entry);
    value.plus_node_id = od_types[entry->type].class != OD_REAL && !od_is_bytes(entry->type) &&
                         od_bits(&writer->twin->od, entry) == value.value.bits + 1 &&
                         value.value.bits > 0;
    value.value.bits -= value.plus_node_id;
    return value;
}

/* The identifiers of a node without an id mean nothing, until they follow the one it gets. */
static struct eds_value present_value(const struct writer *writer, const struct od_entry *entry)
{
    const struct od *od = &writer->node->od;
    struct eds_value value = {.value = od_load(od, entry)};

    if (od->node_id == CANOPEN_NO_ID && entry->plus_node_id &&
        ((value.value.bits ^ od_default(od, entry).bits) & FRAME_MAX_EXTENDED_ID) == 0) {
        value.value.bits -= od_default(od, entry).bits - entry->initial.bits;
        value.plus_node_id = true;
    }
    return value;
}

/* A device's rules may lock an entry, by the value of another. */
static bool is_locked(const struct od *od, const struct od_entry *entry)
{
    struct od_write same = {.entry = entry, .value = od_load(od, entry), .origin = OD_FROM_SDO};

    return entry->access == OD_RW && od_check(od, &same) == OD_ABORT_READ_ONLY;
}

static const char *access_name(const struct od *od, const struct od_entry *entry)
{
    if (is_locked(od, entry))
        return od_access_names[OD_RO];
    if (entry->access != OD_RW || entry->tpdo == entry->rpdo)
        return od_access_names[entry->access];
    return entry->tpdo ? "rwr" : "rww";
}

static void put_entry(const struct writer *writer, const struct od_entry *entry)
{
    const bool command = eds_is_command(entry->index);

    long_job_progress();
    buffer_printf(writer->text, "ObjectType=0x%X\nDataType=0x%04X\nAccessType=%s\n", OD_VARIABLE,
                  entry->type, access_name(&writer->node->od, entry));
    if (entry->span_count > 0) {
        put_value(writer, "LowLimit", entry, (struct eds_value){.value.bits = entry->spans[0].low});
        put_value(writer, "HighLimit", entry,
                  (struct eds_value){.value.bits = entry->spans[entry->span_count - 1].high});
    }
    put_value(writer, "DefaultValue", entry, default_of(writer, entry));
    buffer_printf(writer->text, "PDOMapping=%d\n", entry->tpdo || entry->rpdo);
    if (command && od_is_writable(entry))
        buffer_printf(writer->text, "ObjFlags=0x%X\n", REFUSE_WRITE_ON_DOWNLOAD);
    if (!writer->twin && !command && !entry->live && entry->access != OD_WO)
        put_value(writer, "ParameterValue", entry, present_value(writer, entry));
}

static void put_object(const struct writer *writer, const struct od_object *object)
{
    buffer_printf(writer->text, "\n[%04X]\n", object->index);
    put_text(writer, "ParameterName", object->name);
    if (object->shape == OD_VARIABLE) {
        put_entry(writer, &object->entries[0]);
        return;
    }
    buffer_printf(writer->text, "ObjectType=0x%X\nSubNumber=%zu\n", object->shape, object->count);
    for (size_t i = 0; i < object->count; i++) {
        buffer_printf(writer->text, "\n[%04Xsub%X]\n", object->index, object->entries[i].sub);
        put_text(writer, "ParameterName", object->entries[i].name);
        put_entry(writer, &object->entries[i]);
    }
}

enum list { MANDATORY, OPTIONAL, MANUFACTURER, LISTS };

static enum list list_of(uint16_t index)
{
    if (index == 0x1000 || index == 0x1001 || index == 0x1018)
        return MANDATORY;
    return index >= 0x2000 && index < 0x6000 ? MANUFACTURER : OPTIONAL;
}

static void put_list(const struct writer *writer, enum list list)
{
    static const char *const names[LISTS] = {"Mandatory", "Optional", "Manufacturer"};
    const struct od_dictionary *dictionary = writer->node->od.dictionary;
    struct buffer lines = {0};
    size_t count = 0;

    for (size_t i = 0; i < dictionary->count; i++) {
        if (list_of(dictionary->objects[i].index) == list)
            buffer_printf(&lines, "%zu=0x%04X\n", ++count, dictionary->objects[i].index);
    }
    buffer_printf(writer->text, "\n[%sObjects]\nSupportedObjects=%zu\n%s", names[list], count,
                  buffer_text(&lines));
    buffer_release(&lines);
    for (size_t i = 0; i < dictionary->count; i++) {
        if (list_of(dictionary->objects[i].index) == list)
            put_object(writer, &dictionary->objects[i]);
    }
}

/* Dated by the device's file, so that exporting twice gives the same text. */
static void put_file_info(const struct writer *writer)
{
    const struct device *device = writer->node->device;
    struct arena arena = {0};
    struct stat file = {0};
    struct tm when;
    char time[16], date[16];

    stat(device->path, &file);
    gmtime_r(&file.st_mtime, &when);
    strftime(time, sizeof(time), "%I:%M%p", &when);
    strftime(date, sizeof(date), "%m-%d-%Y", &when);
    buffer_add_text(writer->text, "[FileInfo]\n");
    put_text(writer, "FileName",
             writer->twin ? arena_printf(&arena, "%s.eds", device->name)
                          : arena_printf(&arena, "%s.dcf", writer->node->name));
    buffer_add_text(writer->text, "FileVersion=1\nFileRevision=0\nEDSVersion=4.0\n");
    put_text(writer, "Description", arena_printf(&arena, "%s as cohil simulates it", device->name));
    buffer_printf(writer->text,
                  "CreationTime=%s\nCreationDate=%s\nCreatedBy=cohil " COHIL_VERSION "\n", time,
                  date);
    buffer_printf(writer->text,
                  "ModificationTime=%s\nModificationDate=%s\nModifiedBy=cohil " COHIL_VERSION "\n",
                  time, date);
    if (!writer->twin)
        put_text(writer, "LastEDS", arena_printf(&arena, "%s.eds", device->name));
    arena_release(&arena);
}

static uint64_t identity(const struct writer *writer, uint8_t sub)
{
    return od_bits(&writer->node->od, od_find(writer->node->od.dictionary, 0x1018, sub));
}

static void put_device_info(const struct writer *writer)
{
    const struct device *device = writer->node->device;
    const struct canopen_features *features = canopen_dialect_features(device->dialect);

    buffer_add_text(writer->text, "\n[DeviceInfo]\n");
    put_text(writer, "VendorName", *device->vendor ? device->vendor : "Unknown");
    buffer_printf(writer->text, "VendorNumber=0x%08" PRIX64 "\n", identity(writer, 1));
    put_text(writer, "ProductName", *device->title ? device->title : device->name);
    buffer_printf(writer->text, "ProductNumber=0x%08" PRIX64 "\nRevisionNumber=0x%08" PRIX64 "\n",
                  identity(writer, 2), identity(writer, 3));
    put_text(writer, "OrderCode", device->name);
    for (size_t i = CANOPEN_BIT_RATES; i-- > 0;) {
        const unsigned supported = features->bit_rates >> i & 1U;

        /* The standard has no key for 100 kbit/s. */
        if (supported || canopen_bit_rates[i] != 100000)
            buffer_printf(writer->text, "BaudRate_%u=%u\n", canopen_bit_rates[i] / 1000, supported);
    }
    buffer_printf(writer->text,
                  "SimpleBootUpMaster=0\nSimpleBootUpSlave=1\nGranularity=%u\n"
                  "DynamicChannelsSupported=0\nCompactPDO=0\nGroupMessaging=%d\n"
                  "NrOfRXPDO=%zu\nNrOfTXPDO=%zu\nLSS_Supported=%d\n\n[DummyUsage]\n",
                  features->granularity, features->mpdo, features->rpdo_count, features->tpdo_count,
                  features->lss);
    for (unsigned type = OD_BOOLEAN; type <= OD_U32; type++)
        buffer_printf(writer->text, "Dummy%04X=%d\n", type,
                      features->dummy_mapping &&
                          (type != OD_BOOLEAN || features->granularity == 1));
}

static void put_commissioning(const struct writer *writer)
{
    const struct node *node = writer->node;

    buffer_printf(writer->text, "\n[DeviceComissioning]\nNodeID=%u\n", canopen_id(node->canopen));
    put_text(writer, "NodeName", node->name);
    buffer_printf(writer->text, "Baudrate=%u\nNetNumber=1\n",
                  canopen_bit_rate(node->canopen) / 1000);
    put_text(writer, "NetworkName", node->bus->name);
    buffer_printf(writer->text, "CANopenManager=0\nLSS_SerialNumber=%" PRIu64 "\n",
                  identity(writer, 4));
}

static void put_file(const struct writer *writer)
{
    put_file_info(writer);
    put_device_info(writer);
    if (!writer->twin)
        put_commissioning(writer);
    buffer_add_text(writer->text, "\n[Comments]\nLines=0\n");
    for (enum list list = 0; list < LISTS; list++)
        put_list(writer, list);
}

void eds_write(const struct node *first, const struct node *second, bool float_bits,
               struct buffer *text)
{
    put_file(&(struct writer){text, first, second, float_bits});
}

void dcf_write(const struct node *node, struct buffer *text)
{
    put_file(&(struct writer){text, node, NULL, false});
}

void dcf_write_float_bits(const struct node *node, struct buffer *text)
{
    put_file(&(struct writer){text, node, NULL, true});
}
