/* Lines of the control protocol, to a daemon with the small bench. All it says must be JSON. */
#include <string.h>

#include "daemon/rpc/exchange.h"
#include "fuzz.h"

enum { TICKS_PER_LINE = 3 };

static struct daemon *shared_daemon;

static void check_message(void *context, const char *text, size_t size)
{
    cJSON *message = cJSON_ParseWithLength(text, size);

    (void)context;
    FUZZ_REQUIRE(message && !memchr(text, '\n', size));
    cJSON_Delete(message);
}

static void check_answer(void *context, const char *text, size_t size)
{
    if (size > 0)
        check_message(context, text, size);
}

static bool has_room(const void *context)
{
    (void)context;
    return true;
}

static void close_daemon(void)
{
    daemon_close(shared_daemon);
}

/* Its clock is real and never started, since a step may rightly take longer than a hang. */
static struct daemon *fresh_daemon(void)
{
    static const struct daemon_options options = {.bench.path = FUZZ_BENCH, .realtime.cpu = -1};
    struct error error;
    int status;

    if (!shared_daemon) {
        shared_daemon = daemon_open(&options, &status);
        FUZZ_REQUIRE(shared_daemon && atexit(close_daemon) == 0);
    }
    FUZZ_REQUIRE(daemon_reload(shared_daemon, &error) == DAEMON_OK);
    return shared_daemon;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct session_transport transport = {has_room, check_message};
    struct daemon *daemon = fresh_daemon();
    struct session *session = session_open(daemon, &transport, NULL);

    for (size_t at = 0, length; at < size; at += length + 1) {
        const uint8_t *end = memchr(data + at, '\n', size - at);

        length = end ? (size_t)(end - data) - at : size - at;
        exchange_start(session, (const char *)data + at, length,
                       (struct exchange_reply){check_answer, NULL});
        for (int i = 0; i < TICKS_PER_LINE; i++)
            daemon_tick(daemon);
        ev_invoke_pending(daemon->host.loop);
    }
    session_close(session);
    return 0;
}
