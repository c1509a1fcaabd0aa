#include "cohil/formats/dbc.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/sim/pdo_description.h"

/* Vector's own tools take no longer name. */
enum { LONGEST_NAME = 32, MOST_VALUES_OF_A_LABEL = 16 };

#define NOBODY "Vector__XXX"
#define EXTENDED_FLAG 0x80000000U

struct name {
    char text[LONGEST_NAME + 1];
};

/* One PDO on an identifier. The first on each is its message: that of the sender, if there is one.
 */
struct use {
    struct pdo_description pdo;
    uint32_t id; /* as the file has it */
    size_t order;
    const char *node;
};

struct writer {
    const struct warner *warner;
    struct name *nodes;
    const char *node; /* whose PDOs are being gathered */
    struct use *uses;
    size_t count;
    /* The sections that follow the messages. */
    struct buffer comments, periods, labels, floats;
};

/* A name as in C, with `ending` even if the rest must be cut for it. */
static struct name make_name(const char *text, const char *ending)
{
    const size_t room = LONGEST_NAME - strlen(ending);
    struct name name = {""};
    size_t size = 0;

    for (; *text != '\0' && size < room; text++) {
        const bool is_word = isascii(*text) && isalnum(*text);

        if (size == 0 && isdigit((unsigned char)*text))
            name.text[size++] = '_';
        if (size < room && (is_word || (size > 0 && name.text[size - 1] != '_')))
            name.text[size++] = (char)(is_word ? *text : '_');
    }
    if (size > 0 && name.text[size - 1] == '_')
        size--;
    snprintf(name.text + size, sizeof(name.text) - size, "%s", size > 0 || *ending ? ending : "_");
    return name;
}

static bool is_among(const struct name *names, size_t count, const struct name *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(names[i].text, name->text) == 0)
            return true;
    }
    return false;
}

/* Tools disagree on the encoding and on escapes, so it is ASCII without either. */
static void add_quoted(struct buffer *out, const char *text)
{
    buffer_add_char(out, '"');
    for (; *text != '\0'; text++) {
        const char *special = strchr("\"\\;", *text);

        if (strncmp(text, "\u00B0", 2) == 0 || strncmp(text, "\u00B5", 2) == 0)
            buffer_add_text(out, text[1] == '\xB0' ? "deg" : "u");
        else if (special)
            buffer_add_char(out, (char)(*special == '"' ? '\'' : *special == ';' ? ',' : '/'));
        else if ((*text & 0xC0) != 0x80)
            buffer_add_char(out, (char)(*text >= ' ' && *text <= '~' ? *text : '?'));
    }
    buffer_add_char(out, '"');
}

/* By the entry's name. If that is too long, taken or missing, its address tells it apart. */
static struct name signal_name_of(const struct pdo_value *field, const struct name *earlier,
                                  size_t count)
{
    const struct decoded_value *value = &field->value;
    const char *text = value->name ? value->name : "Object";
    struct name name = make_name(text, "");
    char ending[16];

    if (value->name && strlen(text) <= LONGEST_NAME && !is_among(earlier, count, &name))
        return name;
    snprintf(ending, sizeof(ending), "_%04X_%02X", value->address.index, value->address.sub);
    name = make_name(text, ending);
    snprintf(ending, sizeof(ending), "_bit%u", field->offset);
    return is_among(earlier, count, &name) ? make_name(text, ending) : name;
}

static void add_labels(struct writer *writer, uint32_t id, const char *name,
                       const struct od_entry *entry)
{
    struct buffer labels = {0};

    for (size_t i = 0; i < entry->span_count && od_types[entry->type].class < OD_REAL; i++) {
        const struct od_span *span = &entry->spans[i];
        const double low = od_to_number(entry->type, span->low);
        const double more = od_to_number(entry->type, span->high) - low;

        for (int n = 0; span->label && more < MOST_VALUES_OF_A_LABEL && n <= (int)more; n++) {
            buffer_printf(&labels, " %.0f ", low + n);
            add_quoted(&labels, span->label);
        }
    }
    if (labels.size > 0)
        buffer_printf(&writer->labels, "VAL_ %" PRIu32 " %s%s ;\n", id, name, labels.data);
    buffer_release(&labels);
}

/* The entry's limits, as far as the mapped bits reach. */
static void add_range(const struct pdo_value *field, struct buffer *text)
{
    const struct decoded_value *value = &field->value;
    const struct od_entry *entry = value->entry;
    const struct od_type_info *type = &od_types[value->type];
    const double reach = ldexp(1, field->bits - (type->class == OD_SIGNED));
    double low = type->class == OD_REAL ? type->low : fmax(type->low, -reach);
    double high = type->class == OD_REAL ? type->high : fmin(type->high, reach - 1);

    if (entry && entry->type == value->type && entry->span_count > 0) {
        low = fmax(low, od_to_number(entry->type, entry->spans[0].low));
        high = fmin(high, od_to_number(entry->type, entry->spans[entry->span_count - 1].high));
    }
    buffer_printf(text, "[%.15g|%.15g] ", low * value->scale.factor, high * value->scale.factor);
}

static void add_receivers(const struct use *first, const struct use *end, struct buffer *text)
{
    const char *before = NULL;

    for (const struct use *use = first; use < end; use++) {
        if (use->pdo.is_sent || use->node == before)
            continue;
        buffer_printf(text, "%c%s", before ? ',' : ' ', use->node);
        before = use->node;
    }
    buffer_add_text(text, before ? "\n" : " " NOBODY "\n");
}

static void add_signal(struct writer *writer, const struct use *use, const struct pdo_value *field,
                       const char *name, struct buffer *text)
{
    const struct decoded_value *value = &field->value;
    const struct od_type_info *type = &od_types[value->type];
    struct buffer comment = {0};

    buffer_printf(text, " SG_ %s : %u|%u@1%c (%.10g,0) ", name, field->offset, field->bits,
                  type->class == OD_UNSIGNED ? '+' : '-', value->scale.factor);
    add_range(field, text);
    add_quoted(text, value->scale.unit);

    buffer_printf(&comment, "%s.", use->pdo.node->name);
    decode_address(value->address, &comment);
    if (value->entry)
        buffer_printf(&comment, " %s", value->entry->name);
    buffer_printf(&writer->comments, "CM_ SG_ %" PRIu32 " %s ", use->id, name);
    add_quoted(&writer->comments, comment.data);
    buffer_add_text(&writer->comments, ";\n");
    buffer_release(&comment);

    if (value->entry)
        add_labels(writer, use->id, name, value->entry);
    if (type->class == OD_REAL && field->bits == 8 * type->size)
        buffer_printf(&writer->floats, "SIG_VALTYPE_ %" PRIu32 " %s : %d;\n", use->id, name,
                      value->type == OD_F32 ? 1 : 2);
}

static void add_message(struct writer *writer, const struct use *use, const struct use *end,
                        struct buffer *text)
{
    const struct pdo_description *pdo = &use->pdo;
    struct name names[PDO_MAX_FIELDS];
    char ending[16];

    if (use + 1 < end && use[1].pdo.is_sent)
        warn_at(writer->warner, NOWHERE, "%s and %s both send on %03" PRIX32 "; took %s's TPDO%u",
                pdo->node->name, use[1].pdo.node->name, pdo->frame.id, pdo->node->name,
                pdo->number);
    snprintf(ending, sizeof(ending), "_%cPDO%u", pdo->is_sent ? 'T' : 'R', pdo->number);
    buffer_printf(text, "\nBO_ %" PRIu32 " %s%s: %u %s\n", use->id, use->node, ending,
                  pdo->frame.size, pdo->is_sent ? use->node : NOBODY);
    for (size_t i = 0; i < pdo->count; i++) {
        names[i] = signal_name_of(&pdo->values[i], names, i);
        add_signal(writer, use, &pdo->values[i], names[i].text, text);
        add_receivers(use, end, text);
    }
    if (pdo->period_ms > 0)
        buffer_printf(&writer->periods, "BA_ \"GenMsgCycleTime\" BO_ %" PRIu32 " %u;\n", use->id,
                      pdo->period_ms);
}

static void gather(void *context, const struct pdo_description *pdo)
{
    struct writer *writer = context;

    if (pdo->frame.size == 0)
        return;
    writer->uses = array_grow(writer->uses, writer->count, sizeof(*writer->uses));
    writer->uses[writer->count] =
        (struct use){*pdo, pdo->frame.id | (pdo->frame.extended ? EXTENDED_FLAG : 0), writer->count,
                     writer->node};
    writer->count++;
}

/* The names leave room for the "_TPDO512" of their messages. */
static void add_nodes(struct writer *writer, const struct bus *bus, struct buffer *text)
{
    enum { ROOM = LONGEST_NAME - sizeof("_TPDO512") + 1 };

    writer->nodes = must_allocate(bus->node_count + 1, sizeof(*writer->nodes));
    buffer_add_text(text, "BU_:");
    for (size_t i = 0; i < bus->node_count; i++) {
        struct node *node = bus->nodes[i];
        struct name *name = &writer->nodes[i];

        if (canopen_id(node->canopen) == CANOPEN_NO_ID) {
            warn_at(writer->warner, NOWHERE, "left out %s, which has no node id", node->name);
            continue;
        }
        *name = make_name(node->name, "");
        if (strlen(name->text) > ROOM || is_among(writer->nodes, i, name))
            sprintf(name->text + strnlen(name->text, ROOM - strlen("_127")), "_%u",
                    canopen_id(node->canopen));
        buffer_printf(text, " %s", writer->node = name->text);
        pdo_describe_each(node, gather, writer);
    }
    buffer_add_char(text, '\n');
}

static int compare_uses(const void *left, const void *right)
{
    const struct use *a = left, *b = right;

    if (a->id != b->id)
        return a->id < b->id ? -1 : 1;
    if (a->pdo.is_sent != b->pdo.is_sent)
        return a->pdo.is_sent ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static void add_section(struct buffer *section, struct buffer *text)
{
    buffer_add_text(text, buffer_text(section));
    buffer_release(section);
}

void dbc_write(const struct bus *bus, const struct warner *warner, struct buffer *text)
{
    struct writer writer = {.warner = warner};

    buffer_add_text(text, "VERSION \"\"\n\nNS_ :\n\tCM_\n\tBA_DEF_\n\tBA_\n\tVAL_\n\tBA_DEF_DEF_\n"
                          "\tSIG_VALTYPE_\n\nBS_:\n\n");
    add_nodes(&writer, bus, text);
    if (writer.count > 0)
        qsort(writer.uses, writer.count, sizeof(*writer.uses), compare_uses);
    for (size_t first = 0, end = 0; first < writer.count; first = end) {
        while (end < writer.count && writer.uses[end].id == writer.uses[first].id)
            end++;
        add_message(&writer, &writer.uses[first], &writer.uses[end], text);
    }
    buffer_add_char(text, '\n');
    add_section(&writer.comments, text);
    buffer_add_text(text, "BA_DEF_ BO_ \"GenMsgCycleTime\" INT 0 65535;\n"
                          "BA_DEF_DEF_ \"GenMsgCycleTime\" 0;\n");
    add_section(&writer.periods, text);
    add_section(&writer.labels, text);
    add_section(&writer.floats, text);
    free(writer.uses);
    free(writer.nodes);
}
