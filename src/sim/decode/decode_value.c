/* Objects and their values in words. */
#include <stdlib.h>
#include <string.h>

#include "cohil/base/buffer_inline.h"
#include "cohil/base/digits.h"
#include "cohil/sim/signal.h"
#include "decode_services.h"

static const struct value_scale unscaled = {1, ""};

/* A device file's "0.1 V" is a factor and a unit. */
static struct value_scale scale_of_unit(const char *unit)
{
    char *end = NULL;
    const double factor = *unit >= '0' && *unit <= '9' ? strtod(unit, &end) : 0;

    if (!end || !(factor > 0) || !isfinite(factor) || (*end != ' ' && *end != '\0'))
        return (struct value_scale){1, unit};
    return (struct value_scale){factor, end + strspn(end, " ")};
}

struct value_scale decode_scale(const struct node *node, const struct od_entry *entry)
{
    struct quantity count;

    if (od_is_bytes(entry->type))
        return unscaled;
    if (!blocks_worth(node->blocks, entry, &count) || !(count.value > 0) || !isfinite(count.value))
        return entry->unit ? scale_of_unit(entry->unit) : unscaled;
    /* Manuals and meters give these currents in mA. */
    if (count.dimension == DIM_CURRENT)
        return (struct value_scale){digits_shortest((float)(count.value * 1000)), "mA"};
    return (struct value_scale){count.value, dimension_unit(count.dimension)};
}

const char *decode_entry_name(struct node *node, const struct od_entry *entry)
{
    const char *given = signal_given_name(&(struct signal){
        .kind = SIGNAL_OBJECT, .bench = node->bench, .node = node, .entry = entry});

    return given ? given : entry->name;
}

struct decoded_value decode_object(struct subject subject, uint16_t index, uint8_t sub)
{
    const struct od_entry *entry =
        subject.node ? od_find(&subject.node->device->dictionary, index, sub) : NULL;
    struct decoded_value object = {entry, .address = {index, sub, true}, .scale = unscaled};

    if (!subject.node)
        decode_standard_object(&object);
    if (!entry)
        return object;
    object.address.has_sub = entry->object->shape != OD_VARIABLE;
    object.type = entry->type;
    object.name = subject.in_log ? decode_entry_name(subject.node, entry) : entry->name;
    if (subject.in_log)
        object.scale = decode_scale(subject.node, entry);
    return object;
}

void decode_address(struct od_address address, struct buffer *text)
{
    digits_add_hex(text, address.index, 4);
    if (!address.has_sub)
        return;
    buffer_put_char(text, '.');
    digits_add_hex(text, address.sub, 2);
}

void decode_object_name(const struct decoded_value *object, struct buffer *text)
{
    decode_address(object->address, text);
    if (!object->name)
        return;
    buffer_put_char(text, ' ');
    buffer_put_text(text, object->name);
}

double decoded_number(const struct decoded_value *value)
{
    const double number = od_to_number(value->type, value->bits);

    return (value->type == OD_F32 ? digits_shortest((float)number) : number) * value->scale.factor;
}

/* As od_value_format(), which is too slow for a long log. */
void decode_number(const struct decoded_value *value, struct buffer *text)
{
    const struct od_type_info *type = &od_types[value->type];
    const double number = type->class == OD_REAL ? od_to_number(value->type, value->bits) : 0;
    const unsigned spare_bits = 64 - 8U * type->size;

    if (type->class == OD_UNSIGNED)
        digits_add_unsigned(text, value->bits);
    else if (type->class == OD_SIGNED)
        digits_add_fixed(text, (int64_t)(value->bits << spare_bits) >> spare_bits, 0, 0);
    else if (value->type == OD_F32 &&
             (value->bits == 0 || (fabs(number) >= 0.1 && fabs(number) < 1e6)))
        digits_add_real(text, digits_shortest((float)number));
    else
        od_value_format(value->type, (struct od_value){.bits = value->bits}, text);
}

static void add_unit(const struct decoded_value *value, struct buffer *text)
{
    const bool scaled = value->scale.factor != 1;

    if (scaled) {
        buffer_put_text(text, " (");
        digits_add_real(text, decoded_number(value));
    }
    if (*value->scale.unit != '\0') {
        buffer_put_char(text, ' ');
        buffer_put_text(text, value->scale.unit);
    }
    if (scaled)
        buffer_put_char(text, ')');
}

void decode_value(const struct decoded_value *value, struct buffer *text)
{
    const struct od_entry *entry = value->entry;
    const char *label =
        entry && od_labels_of(entry).count > 0 ? od_label(entry, value->bits) : NULL;

    /* The standard's own 32-bit objects are identifiers, mappings and signatures. */
    if (value->type == OD_U32 && value->address.index < FIRST_MANUFACTURER_INDEX &&
        !(entry && entry->unit) && *value->scale.unit == '\0') {
        buffer_put_text(text, "0x");
        digits_add_hex(text, value->bits, 8);
    } else {
        decode_number(value, text);
    }
    add_unit(value, text);
    if (label) {
        buffer_put_text(text, " (");
        buffer_put_text(text, label);
        buffer_put_char(text, ')');
    }
}

void decode_bytes(const uint8_t *bytes, size_t size, struct buffer *text)
{
    size_t printable = 0;

    while (printable < size && bytes[printable] >= ' ' && bytes[printable] <= '~')
        printable++;
    if (printable == size) {
        buffer_put_char(text, '"');
        buffer_put(text, bytes, size);
        buffer_put_char(text, '"');
        return;
    }
    for (size_t i = 0; i < size; i++) {
        if (i > 0)
            buffer_put_char(text, ' ');
        digits_add_hex(text, bytes[i], 2);
    }
}
