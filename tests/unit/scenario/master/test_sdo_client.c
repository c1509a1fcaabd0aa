/* The frames are worked out from CiA 301. */
#include "cohil/scenario/sdo_client.h"
#include "unit.h"

static uint8_t sink[10];

static struct sdo_client upload(void)
{
    struct sdo_client client = {.node_id = 10, .index = 0x1008, .sink = sink, .size = sizeof(sink)};
    struct frame request = sdo_client_start(&client);

    ck_assert_str_eq(frame_format(&request).text, "60A#4008100000000000");
    return client;
}

/* `expected` is the client's next request, or "". */
static void answer(struct sdo_client *client, const char *text, const char *expected)
{
    struct frame frame, request;
    struct frame_text sent = {""};
    struct error error;

    ck_assert(frame_parse(text, NOWHERE, &frame, &error));
    if (sdo_client_receive(client, &frame, &request))
        sent = frame_format(&request);
    ck_assert_str_eq(sent.text, expected);
}

static struct sdo_client download(const char *data, const char *expected)
{
    struct sdo_client client = {.node_id = 10,
                                .index = 0x2330,
                                .sub = 1,
                                .source = (const uint8_t *)data,
                                .size = strlen(data)};
    struct frame request = sdo_client_start(&client);
    struct frame_text sent = frame_format(&request);

    ck_assert_str_eq(sent.text, expected);
    return client;
}

START_TEST(short_values_are_expedited)
{
    struct sdo_client client = download("AB", "60A#2B30230141420000");

    answer(&client, "58A#6030230100000000", "");
    ck_assert_int_eq(client.outcome, SDO_DONE);
}
END_TEST

START_TEST(long_values_go_in_segments)
{
    struct sdo_client client = download("ABCDEFGHI", "60A#2130230109000000");

    answer(&client, "58A#6030230100000000", "60A#0041424344454647");
    answer(&client, "58A#2000000000000000", "60A#1B48490000000000");
    answer(&client, "58A#3000000000000000", "");
    ck_assert_int_eq(client.outcome, SDO_DONE);
}
END_TEST

START_TEST(an_empty_value_is_one_empty_segment)
{
    struct sdo_client client = download("", "60A#2130230100000000");

    answer(&client, "58A#6030230100000000", "60A#0F00000000000000");
    answer(&client, "58A#2000000000000000", "");
    ck_assert_int_eq(client.outcome, SDO_DONE);
}
END_TEST

START_TEST(an_upload_gathers_its_segments)
{
    struct sdo_client client = upload();

    answer(&client, "58A#4108100008000000", "60A#6000000000000000");
    answer(&client, "58A#0041424344454647", "60A#7000000000000000");
    answer(&client, "58A#1D48000000000000", "");
    ck_assert_int_eq(client.outcome, SDO_DONE);
    ck_assert_uint_eq(client.done, 8);
    ck_assert_mem_eq(sink, "ABCDEFGH", 8);
}
END_TEST

START_TEST(answers_for_others_are_ignored)
{
    struct sdo_client client = upload();

    answer(&client, "58B#4F08100001000000", "");
    answer(&client, "58A#4F09100001000000", "");
    ck_assert_int_eq(client.outcome, SDO_UNDER_WAY);
    answer(&client, "58A#8008100000000206", "");
    ck_assert_int_eq(client.outcome, SDO_REFUSED);
    ck_assert_uint_eq(client.abort_code, 0x06020000);
}
END_TEST

static const char *const wrong_segments[][2] = {
    {"58A#0048000000000000", "60A#8008100000000305"}, /* the toggle */
    {"58A#3000000000000000", "60A#8008100001000405"}, /* the command */
    {"58A#1041424344454647", "60A#8008100005000405"}, /* more than fits */
    {"58A#1B48490000000000", "60A#8008100010000706"}, /* not the size announced */
};

START_TEST(a_wrong_segment_is_aborted)
{
    struct sdo_client client = upload();

    answer(&client, "58A#4108100008000000", "60A#6000000000000000");
    answer(&client, "58A#0041424344454647", "60A#7000000000000000");
    answer(&client, wrong_segments[_i][0], wrong_segments[_i][1]);
    ck_assert_int_eq(client.outcome, SDO_GIVEN_UP);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, short_values_are_expedited);
    tcase_add_test(tests, long_values_go_in_segments);
    tcase_add_test(tests, an_empty_value_is_one_empty_segment);
    tcase_add_test(tests, an_upload_gathers_its_segments);
    tcase_add_test(tests, answers_for_others_are_ignored);
    tcase_add_loop_test(tests, a_wrong_segment_is_aborted, 0, COUNT_OF(wrong_segments));
}
