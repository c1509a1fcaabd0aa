#include "unit.h"

#include "cohil/link/tcp.h"

static const char *const valid[][2] = {
    {"29536", "127.0.0.1:29536"},       {":0", "127.0.0.1:0"},
    {"0.0.0.0:65535", "0.0.0.0:65535"}, {"[::1]:80", "[::1]:80"},
    {"bench.lan:1", "bench.lan:1"},
};

static const char *const invalid[] = {
    "", "host", "host:", "65536", "-1", "+1", "80x", " 80", "99999999999999999999999",
};

START_TEST(reads_addresses)
{
    struct tcp_address address;
    struct tcp_address_text text;
    struct error error;

    ck_assert(tcp_address_parse(valid[_i][0], &address, &error));
    text = tcp_address_format(&address);
    ck_assert_str_eq(text.text, valid[_i][1]);
}
END_TEST

START_TEST(refuses_what_is_no_port)
{
    struct tcp_address address;
    struct error error;

    ck_assert(!tcp_address_parse(invalid[_i], &address, &error));
    assert_contains(error.text, "[HOST:]PORT");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_addresses, 0, COUNT_OF(valid));
    tcase_add_loop_test(tests, refuses_what_is_no_port, 0, COUNT_OF(invalid));
}
