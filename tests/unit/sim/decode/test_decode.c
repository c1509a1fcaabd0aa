/* Frames are sent to a probe with id 10, and whatever then passes on the bus is put into words. */
#include "cohil/formats/bench_file.h"
#include "cohil/sim/decode.h"
#include "unit.h"

struct trace {
    struct decoder *decoder;
    struct buffer text;
    struct decoded latest;
};

static void hear(void *context, const struct bus_event *event)
{
    struct trace *trace = context;

    trace->latest = decode_frame(trace->decoder, event, &trace->text);
    buffer_add_char(&trace->text, '\n');
}

static const struct {
    const char *frames[7];
    enum service service; /* of the last frame on the bus */
    const char *words;
} talks[] = {
    {{"000#0100", "000#020A", "000#8063", "000#0700", "000#01"},
     SERVICE_NMT,
     "all nodes: NMT start\nn10: NMT stop\nnode 99: NMT pre-operational\n"
     "all nodes: unknown NMT command 07h\nNMT command, too short\n"},
    {{"701#05", "702#00", "703#R"},
     SERVICE_HEARTBEAT,
     "node 1: heartbeat operational\nnode 2: boot-up\nnode 3: guarding request\n"},
    {{"100#E9CD38000200"}, SERVICE_TIME, "TIME 01:02:02.729 on day 2 since 1984\n"},
    {{"08A#1042010300000000"},
     SERVICE_EMCY,
     "n10: EMCY 4210h too hot, channel 3, error register 01h\n"},
    {{"000#010A", "20A#FA00FEFF", "080#"},
     SERVICE_PDO,
     "n10: RPDO1 Limited = 250, Signed = -2\nSYNC\nn10: TPDO1 Limited = 250, Signed = -2\n"},
    {{"20A#FA00FE"}, SERVICE_PDO, "n10: RPDO1 Limited = 250, too short for its mapping\n"},
    {{"60A#2F05200001000000", "60A#4000100000000000"},
     SERVICE_SDO,
     "n10: write 2005 Mode = 1 (busy)\nn10: accepted 2005 Mode\n"
     "n10: read 1000 Device Type\nn10: answer 1000 Device Type = 0x00000194\n"},
    {{"60A#22002000FA00FFFF"}, SERVICE_SDO, "n10: write 2000 Limited = 250\n"},
    {{"60A#2B002000E9030000"}, SERVICE_SDO, "n10: refused 2000 Limited: abort 06090031h ("},
    {{"60A#4004200000000000", "60A#6000000000000000"},
     SERVICE_SDO,
     "n10: answer 2004 Label, 5 bytes in segments\nn10: next segment, toggle 0\n"
     "n10: last segment, toggle 0: \"probe\"\n"},
    {{"60A#C204200009000000", "60A#0141424344454647", "60A#8248490000000000",
      "60A#D500000000000000"},
     SERVICE_SDO,
     "n10: block write 2004 Label, 9 bytes\nn10: ready for 2004 Label in blocks of 127\n"
     "n10: block segment 1: \"ABCDEFG\"\nn10: last block segment 2: 48 49 00 00 00 00 00\n"
     "n10: block taken up to segment 2; next block of 127\n"
     "n10: end of blocks, 5 bytes unused, CRC 0000h\nn10: block transfer done\n"},
    {{"60A#A004200010000000", "60A#A300000000000000", "60A#A201100000000000",
      "60A#A100000000000000"},
     SERVICE_SDO,
     "n10: block read 2004 Label in blocks of 16\nn10: block answer 2004 Label, 5 bytes\n"
     "n10: start the blocks\nn10: last block segment 1: 70 72 6F 62 65 00 00\n"
     "n10: block taken up to segment 1; next block of 16\nn10: end of blocks, 2 bytes unused"},
    {{"7E5#0401000000000000", "7E5#1300030000000000", "7E5#5E00000000000000"},
     SERVICE_LSS,
     "LSS switch all to configuration\nLSS set bit rate 250 kbit/s\nn10: LSS set bit rate: done\n"
     "LSS inquire node id\nn10: LSS inquire node id 10\n"},
    {{"60B#4000100000000000", "18FEF100#00"},
     SERVICE_OTHER,
     "by default SDO request of node 11; no node uses this identifier\n"
     "no node uses this identifier\n"},
};

START_TEST(frames_are_put_into_words)
{
    const char *node = "tests/unit/scenario/probe.yaml@10";
    struct trace trace = {0};
    struct bench_listener listener = {.frame = hear, .context = &trace};
    struct loaded_bench loaded;
    struct error error;
    struct frame frame;

    ck_assert_msg(
        bench_load(&(struct bench_request){.nodes = &node, .node_count = 1}, &loaded, &error), "%s",
        error.text);
    trace.decoder = decoder_create(loaded.bench);
    bench_listen(loaded.bench, &listener);
    bench_start(loaded.bench);
    bench_tick(loaded.bench);
    ck_assert_str_eq(buffer_text(&trace.text), "n10: boot-up\n");
    for (const char *const *text = talks[_i].frames; *text; text++) {
        ck_assert(frame_parse(*text, NOWHERE, &frame, &error));
        bus_send(loaded.bench->buses[0], &frame, NULL);
    }
    assert_contains(buffer_text(&trace.text), talks[_i].words);
    ck_assert_int_eq(trace.latest.service, talks[_i].service);
    buffer_release(&trace.text);
    decoder_destroy(trace.decoder);
    bench_destroy(loaded.bench);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, frames_are_put_into_words, 0, COUNT_OF(talks));
}
