/* For any mapping, the objects' bits follow each other in the frame, least significant first. */
#include "canopen/master.h"

enum { ROUNDS = 50, PDO_BITS = 64, RPDO = 0x1400, TPDO = 0x1800, MAPPING = 0x200 };

/* The unsigned test objects of generic-io. Their index less 2000h is that of their data type. */
static const struct {
    uint16_t index;
    unsigned bits;
} objects[] = {{0x2001, 1},  {0x2005, 8},  {0x2006, 16}, {0x2007, 32}, {0x2016, 24},
               {0x2018, 40}, {0x2019, 48}, {0x201A, 56}, {0x201B, 64}};

struct mapping {
    struct field {
        uint16_t index;
        unsigned offset, bits;
    } fields[COUNT_OF(objects)];
    size_t count, size;
};

static struct random luck;

static struct mapping any_mapping(bool with_dummies)
{
    const unsigned first = random_below(&luck, COUNT_OF(objects));
    const unsigned most = 1 + random_below(&luck, COUNT_OF(objects));
    struct mapping mapping = {0};
    unsigned offset = 0;

    for (unsigned n = 0; n < most && offset < PDO_BITS; n++) {
        const size_t chosen = (first + 4 * n) % COUNT_OF(objects);
        struct field field = {objects[chosen].index, offset,
                              1 + random_below(&luck, objects[chosen].bits)};

        if (field.bits > PDO_BITS - offset)
            field.bits = PDO_BITS - offset;
        if (with_dummies && field.index <= 0x2007 && random_below(&luck, 3) == 0)
            field.index -= 0x2000;
        mapping.fields[mapping.count++] = field;
        offset += field.bits;
    }
    mapping.size = (offset + 7) / 8;
    return mapping;
}

static void configure(uint16_t pdo, uint32_t id, const struct mapping *mapping)
{
    master_write(pdo, 1, 0x80000000 | id);
    master_write(pdo + MAPPING, 0, 0);
    for (size_t i = 0; i < mapping->count; i++)
        master_write(pdo + MAPPING, i + 1,
                     mapping->fields[i].index << 16 | mapping->fields[i].bits);
    master_write(pdo + MAPPING, 0, mapping->count);
    master_write(pdo, 1, id);
}

static uint64_t bits_at(const uint8_t *data, const struct field *field)
{
    uint64_t value = 0;

    for (unsigned n = 0; n < field->bits; n++)
        value |= (uint64_t)(data[(field->offset + n) / 8] >> (field->offset + n) % 8 & 1) << n;
    return value;
}

static struct node *operational_node(unsigned seed)
{
    struct node *node = master_start();

    luck = random_stream(seed, "pdo");
    master_write(TPDO, 2, 1);
    master_send(0, (const uint8_t[]){1, 0}, 2);
    return node;
}

START_TEST(an_rpdo_is_unpacked)
{
    const struct node *node = operational_node(_i);

    for (unsigned round = 0; round < ROUNDS; round++) {
        const struct mapping mapping = any_mapping(true);
        uint8_t data[FRAME_MAX_DATA];

        configure(RPDO, 0x205, &mapping);
        little_endian_put(data, sizeof data, random_next(&luck));
        master_send(0x205, data, mapping.size);
        for (const struct field *field = mapping.fields; field < mapping.fields + mapping.count;
             field++) {
            if (field->index >= 0x2000)
                ck_assert_uint_eq(od_bits(&node->od, od_find(node->od.dictionary, field->index, 0)),
                                  bits_at(data, field));
        }
    }
}
END_TEST

START_TEST(a_tpdo_is_packed)
{
    struct node *node = operational_node(_i);

    for (unsigned round = 0; round < ROUNDS; round++) {
        const struct mapping mapping = any_mapping(false);
        uint64_t values[COUNT_OF(objects)];
        struct frame frame = {0};

        configure(TPDO, 0x185, &mapping);
        for (size_t i = 0; i < mapping.count; i++) {
            values[i] = random_next(&luck) >> (PDO_BITS - mapping.fields[i].bits);
            od_store_bits(&node->od, od_find(node->od.dictionary, mapping.fields[i].index, 0),
                          values[i]);
        }
        fixture_send(node->bench, "080#");
        ck_assert(master_take(&frame) && frame.id == 0x185 && frame.size == mapping.size);
        for (size_t i = 0; i < mapping.count; i++)
            ck_assert_uint_eq(bits_at(frame.data, &mapping.fields[i]), values[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_rpdo_is_unpacked, 0, 8);
    tcase_add_loop_test(tests, a_tpdo_is_packed, 0, 8);
}
