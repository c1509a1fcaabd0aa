/* The signal, profile and switch outputs say which of their rules governs them. */
#include <stdio.h>

#include "cohil/sim/node.h"
#include "fixture.h"

static const struct {
    const char *device, *settings;
    const char *nmt; /* sent after the boot-up */
    const char *pin, *words;
} cases[] = {
    {"ax030501", "", "000#8000", "out1", "off: the node is pre-operational, not operational"},
    {"ax030501", "objects: {3200.01: -1, 3240.01: 0}", "000#0200", "out1",
     "at its minimum: the node is stopped, not operational"},
    {"ax030501", "objects: {3400: 15}", "000#0100", "out1",
     "off: disabled by the enable input, Constant Zero"},
    {"ax030501", "objects: {3000.02: 0}", "000#0100", "out2", "off: it has no control source"},
    {"ax030501", "objects: {3000.01: 1}", "000#0100", "out1",
     "at its minimum: it reads Binary Function 1, which is not available"},
    {"ax030501", "objects: {3000.01: 11}", "000#0100", "out1",
     "at its minimum: its source is not available"},
    {"ax030501", "objects: {3000.01: 13, 3500: 0.25, 3010.01: 1}", "000#0100", "out1",
     "following Global Constant 1, inverted, at 0.75 of its range"},
    {"ax030501", "objects: {6310.03: 1}", "000#0100", "out3",
     "following CAN Input 3, whose field value is 0, outside the output's range of 4000 to 20000 "
     "uA"},
    {"ax020506", "", "000#0200", "out5", "off: the node is stopped"},
    {"ax020506", "", "000#8000", "out1",
     "off: the bus controls it, and the node is pre-operational"},
    {"ax020506", "", "000#0100", "out1", "following the bus, which asks for 0 mA"},
    {"ax020506", "objects: {20A0.01: 2, 20B0.02: 0}", "000#0100", "out1",
     "at its fault value, because of: input below its range (channel 2)"},
    {"ax020506", "objects: {3010.01: 2}, pins: {in2: 2.5 V}", "000#8000", "out1",
     "following Analog Input 2, which is at 2500; ramping to 750 mA"},
    {"ax020506", "objects: {3010.01: 5, 3020.01: 2}", "000#8000", "out1",
     "following Pulse Input 1, which is at 0, outside this output's half of the range"},
    {"ax020506", "objects: {3010.01: 1, 6112.01: 10}", "000#8000", "out1",
     "following Analog Input 1, which asks for nothing because it is in another mode"},
    {"ax020506", "objects: {6310.01: 1000, 6202.01: 1}", "000#0100", "out1",
     "following its bit from the bus, which is off; inverted"},
    {"ax020506", "objects: {3001.05: 11}", "000#8000", "out5",
     "following Digital Input 1, which is off because the input is in another mode"},
    {"ax020506", "objects: {3001.05: 1, 3002.01: 0x10}, pins: {in1: 4 V}", "000#8000", "out5",
     "following Analog Input 1, which is on; latched on"},
};

START_TEST(an_output_names_what_governs_it)
{
    struct buffer text = {0};
    struct error error = {0};
    struct bench *bench;
    struct node *node;
    char yaml[200];
    size_t pin = 0;

    snprintf(yaml, sizeof(yaml), "nodes: {n: {device: %s, id: 10, %s}}", cases[_i].device,
             cases[_i].settings);
    bench = fixture_bench(yaml);
    node = bench->nodes[0];
    fixture_run(bench, 1);
    fixture_send(bench, cases[_i].nmt);
    fixture_run(bench, 20);
    ck_assert(pin_layout_find(&node->device->pins, cases[_i].pin, (struct place){0}, &pin, &error));
    node_explain(node, &node->pins[pin], &text);
    ck_assert_str_eq(buffer_text(&text), cases[_i].words);
    buffer_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_output_names_what_governs_it, 0, COUNT_OF(cases));
}
