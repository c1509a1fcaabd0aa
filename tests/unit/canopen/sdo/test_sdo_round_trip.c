/* Any data, sent in any form of transfer and with any segments lost, come back the same in any. */
#include "canopen/master.h"

enum { DOMAIN = 0x200F << 8, MOST_BYTES = 3000, SEGMENT = 7, BLOCK = 127, LAST = 0x80 };

struct data {
    uint8_t bytes[MOST_BYTES + SEGMENT];
    size_t size;
};

static struct random luck;
static double loss;

static bool is_lost(void)
{
    return random_uniform(&luck) < loss;
}

/* Polynomial division as CiA 301 defines it: the data and sixteen zero bits, by 11021h. */
static uint32_t crc_of(const struct data *data)
{
    uint32_t rest = 0;

    for (size_t bit = 0; bit < 8 * data->size + 16; bit++) {
        rest = rest << 1 | (bit / 8 < data->size && data->bytes[bit / 8] & 0x80 >> bit % 8);
        if (rest & 0x10000)
            rest ^= 0x11021;
    }
    return rest;
}

static void send_segment(unsigned first_byte, const uint8_t *bytes)
{
    master_ask(first_byte | (uint32_t)little_endian_get(bytes, 3) << 8,
               (uint32_t)little_endian_get(bytes + 3, 4));
}

static void add_bytes(struct data *data, uint64_t bytes, size_t size)
{
    ck_assert_uint_le(data->size + size, sizeof data->bytes);
    little_endian_put(data->bytes + data->size, size, bytes);
    data->size += size;
}

static void download_segmented(const struct data *data)
{
    size_t at = 0;

    master_ask(0x20 | random_below(&luck, 2) | DOMAIN, (uint32_t)data->size);
    ck_assert_uint_eq(master_answer(), 0x60 | DOMAIN);
    for (unsigned toggle = 0; at == 0 || at < data->size; at += SEGMENT, toggle ^= 0x10) {
        const size_t left = data->size - at;

        send_segment(toggle | (left <= SEGMENT ? (SEGMENT - left) << 1 | 1 : 0), data->bytes + at);
        ck_assert_uint_eq(master_answer(), 0x20 | toggle);
    }
}

/* Gives how many segments the server took. The one that ends the block asks for that, so it stays.
 */
static size_t download_block(const uint8_t *bytes, size_t segments_left)
{
    const size_t count = segments_left < BLOCK ? segments_left : BLOCK;
    size_t in_order = 0;

    for (size_t n = 1; n <= count; n++) {
        if (n < count && is_lost())
            continue;
        in_order += n == in_order + 1;
        send_segment(n | (n == segments_left ? LAST : 0), bytes + (n - 1) * SEGMENT);
    }
    ck_assert_uint_eq(master_answer(), 0xA2 | in_order << 8 | BLOCK << 16);
    return in_order;
}

static void download_blocks(const struct data *data)
{
    const size_t segments = data->size > 0 ? (data->size + SEGMENT - 1) / SEGMENT : 1;

    master_ask(0xC4 | random_below(&luck, 2) << 1 | DOMAIN, (uint32_t)data->size);
    ck_assert_uint_eq(master_answer(), 0xA4 | DOMAIN | (uint64_t)BLOCK << 32);
    for (size_t done = 0; done < segments;)
        done += download_block(data->bytes + done * SEGMENT, segments - done);
    master_ask(0xC1 | (segments * SEGMENT - data->size) << 2 | crc_of(data) << 8, 0);
    ck_assert_uint_eq(master_answer(), 0xA1);
}

static void upload_segmented(struct data *data)
{
    uint64_t first, segment = 0;

    master_ask(0x40 | DOMAIN, 0);
    first = master_answer();
    if (first & 2) {
        add_bytes(data, first >> 32, 4 - (first >> 2 & 3));
        return;
    }
    for (unsigned toggle = 0; !(segment & 1); toggle ^= 0x10) {
        master_ask(0x60 | toggle, 0);
        segment = master_answer();
        ck_assert_uint_eq(segment & 0xF0, toggle);
        add_bytes(data, segment >> 8, SEGMENT - (segment >> 1 & 7));
    }
    ck_assert_uint_eq(first >> 32, data->size);
}

/* Gives the number of the last segment that came in order, with its flag if it ends the data. */
static unsigned upload_block(struct data *data, unsigned block_size)
{
    unsigned good = 0;
    struct frame frame;

    for (unsigned n = 1; master_take(&frame); n++) {
        ck_assert(n <= block_size && (frame.data[0] & BLOCK) == n);
        if (n == good + 1 && !is_lost()) {
            add_bytes(data, little_endian_get(frame.data + 1, SEGMENT), SEGMENT);
            good = frame.data[0];
        }
    }
    return good;
}

static void upload_blocks(struct data *data)
{
    unsigned block_size = 1 + random_below(&luck, BLOCK), good;
    uint64_t first, end;

    master_ask(0xA4 | DOMAIN, block_size);
    first = master_answer();
    master_ask(0xA3, 0);
    do {
        good = upload_block(data, block_size);
        block_size = 1 + random_below(&luck, BLOCK);
        master_ask(0xA2 | (good & BLOCK) << 8 | block_size << 16, 0);
    } while (!(good & LAST));
    end = master_answer();
    data->size -= end >> 2 & 7;
    ck_assert_uint_eq(first, 0xC6 | DOMAIN | (uint64_t)data->size << 32);
    ck_assert_uint_eq(end & ~0x1CU, 0xC1 | crc_of(data) << 8);
    master_ask(0xA1, 0);
}

/* `forms` has a bit for block transfer in each direction. */
static void round_trip(size_t size, unsigned forms)
{
    struct data sent = {.size = size}, returned = {0};

    for (size_t i = 0; i < sizeof sent.bytes; i++) /* the padding is not zero */
        sent.bytes[i] = (uint8_t)random_next(&luck);
    (forms & 1 ? download_blocks : download_segmented)(&sent);
    (forms & 2 ? upload_blocks : upload_segmented)(&returned);
    ck_assert_uint_eq(returned.size, size);
    ck_assert(memcmp(returned.bytes, sent.bytes, size) == 0);
}

START_TEST(sizes_round_the_ends_of_segments_and_blocks)
{
    master_start();
    for (size_t size = 0; size <= 22; size++) {
        round_trip(size, _i);
        round_trip(BLOCK * SEGMENT - 11 + size, _i);
    }
}
END_TEST

START_TEST(any_size_and_any_loss)
{
    luck = random_stream(_i, "sdo");
    master_start();
    for (unsigned round = 0; round < 12; round++) {
        loss = random_uniform(&luck) * (round % 3 ? 0.05 : 0.5);
        round_trip(random_below(&luck, MOST_BYTES), round % 4);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sizes_round_the_ends_of_segments_and_blocks, 0, 4);
    tcase_add_loop_test(tests, any_size_and_any_loss, 0, 8);
}
