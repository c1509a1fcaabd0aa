/* An enabled drive says what its mode is doing. */
#include <stdio.h>

#include "cohil/sim/node.h"
#include "fixture.h"

static const struct {
    const char *objects; /* 6060h is the mode */
    unsigned control;
    const char *words;
} cases[] = {
    {"6060: 4, 6071: 250", 0x00F, "giving 25.0 % of its rated torque, against a load of 0.0 %"},
    {"6060: 4, 607E: 0xC0", 0x00F, "against a load of 0.0 %"},
    {"6060: 4, 6071: 250", 0x10F, "halted by bit 8"},
    {"6060: 10", 0x00F, "giving 0.0 % of its rated torque"},
    {"6060: 3", 0x00F, "its target velocity is 0"},
    {"6060: 3, 6083: 100, 60FF: 500", 0x00F, "ramping to a velocity of 500"},
    {"6060: 3, 6083: 100000, 60FF: 500", 0x00F, "running at a velocity of 500"},
    {"6060: 3, 6083: 100000, 607F: 300, 60FF: 500", 0x00F, "of 300, which is its limit"},
    {"6060: 3, 60FF: 500", 0x10F, "halted by bit 8"},
    {"6060: 2, 6042: 100", 0x00F, "only with bits 4, 5 and 6"},
    {"6060: 7", 0x00F, "until bit 4 of the control word enables interpolation"},
    {"6060: 7", 0x11F, "halted by bit 8"},
};

static void command(struct bench *bench, unsigned control)
{
    char frame[32];

    snprintf(frame, sizeof(frame), "604#2B406000%02X%02X0000", control & 0xFF, control >> 8 & 0xFF);
    fixture_send(bench, frame);
    fixture_run(bench, 2);
}

START_TEST(a_mode_says_what_it_does)
{
    struct buffer text = {0};
    struct error error = {0};
    struct bench *bench;
    struct node *node;
    char yaml[200];
    size_t pin = 0;

    snprintf(yaml, sizeof(yaml), "nodes: {n: {device: generic-drive, id: 4, objects: {%s}}}",
             cases[_i].objects);
    bench = fixture_bench(yaml);
    node = bench->nodes[0];
    fixture_run(bench, 1);
    command(bench, 0x06);
    command(bench, 0x0F);
    command(bench, cases[_i].control);
    fixture_run(bench, 500);
    fixture_send(bench, "080#");
    fixture_run(bench, 1);
    ck_assert(pin_layout_find(&node->device->pins, "motor", (struct place){0}, &pin, &error));
    node_explain(node, &node->pins[pin], &text);
    assert_contains(buffer_text(&text), cases[_i].words);
    buffer_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mode_says_what_it_does, 0, COUNT_OF(cases));
}
